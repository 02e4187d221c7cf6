# find_package(sheetlp) gives the targets sheetlp::sheetlp, which is shared, and sheetlp::static.

if(TARGET sheetlp::sheetlp)
  return()
endif()
get_filename_component(_sheetlp_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

add_library(sheetlp::sheetlp SHARED IMPORTED)
set_target_properties(sheetlp::sheetlp PROPERTIES
  IMPORTED_LOCATION "${_sheetlp_prefix}/lib/libsheetlp.so"
  IMPORTED_SONAME libsheetlp.so
  INTERFACE_INCLUDE_DIRECTORIES "${_sheetlp_prefix}/include")

add_library(sheetlp::static STATIC IMPORTED)
set_target_properties(sheetlp::static PROPERTIES
  IMPORTED_LOCATION "${_sheetlp_prefix}/lib/libsheetlp.a"
  INTERFACE_INCLUDE_DIRECTORIES "${_sheetlp_prefix}/include"
  INTERFACE_LINK_LIBRARIES "m;pthread;dl")

unset(_sheetlp_prefix)
