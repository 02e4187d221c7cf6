#     cmake -B build -DCMAKE_PREFIX_PATH=<the unpacked package> && cmake --build build
cmake_minimum_required(VERSION 3.13)
project(plan CXX)
find_package(sheetlp 0.1 REQUIRED)

add_executable(plan plan.cpp)
target_link_libraries(plan sheetlp::sheetlp)

add_executable(plan_static plan.cpp)
target_link_libraries(plan_static sheetlp::static)
