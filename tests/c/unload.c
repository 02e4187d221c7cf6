/* Unloading the library while it solves. This program loads it by name, and is not linked against it. */

#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>

#ifdef _WIN32
#include <windows.h>
static void *load(void) { return LoadLibraryA("sheetlp.dll"); }
static int unload(void *library) { return FreeLibrary(library); }
static void pause_briefly(void) { Sleep(200); }
#define SYMBOL(library, name) (void *)GetProcAddress(library, name)
#else
#include <dlfcn.h>
#include <unistd.h>
static void *load(void) { return dlopen("libsheetlp.so", RTLD_NOW); }
static int unload(void *library) { return dlclose(library) == 0; }
static void pause_briefly(void) { usleep(200000); }
#define SYMBOL(library, name) dlsym(library, name)
#endif

#include "sheetlp.h"

#define CHECK(condition) ((condition) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #condition), exit(1)))
#define FIND(library, call) CHECK((*(void **)&call = SYMBOL(library, "lp_" #call)) != NULL)

/* A market split, which branching does not finish in a lifetime. */
static const char *endless(void) {
    static char text[16000];
    char *end = text + sprintf(text, "min: ;");
    uint32_t seed = 1;
    for (int row = 0; row < 8; row++) {
        int sum = 0;
        for (int column = 0; column < 70; column++) {
            seed = seed * 1664525 + 1013904223;
            sum += (seed >> 16) % 100;
            end += sprintf(end, " +%d x%d", (int)((seed >> 16) % 100), column);
        }
        end += sprintf(end, " = %d;", sum / 2);
    }
    for (int column = 0; column < 70; column++) end += sprintf(end, "%s x%d", column ? "," : "bin", column);
    sprintf(end, ";");
    return text;
}

int main(void) {
    lp_handle(LP_CALL * load_text)(const char *);
    int32_t(LP_CALL * start)(lp_handle), (LP_CALL * stop)(lp_handle), (LP_CALL * wait)(lp_handle, int32_t);
    void *library = load();
    CHECK(library != NULL);
    FIND(library, load_text);
    FIND(library, start);
    lp_handle model = load_text(endless());
    CHECK(model > 0 && start(model) == 0 && unload(library));

    /* The solve runs on, and is still there when the library is loaded again. */
    pause_briefly();
    CHECK((library = load()) != NULL);
    FIND(library, stop);
    FIND(library, wait);
    FIND(library, start);
    CHECK(wait(model, 0) == LP_RUNNING && stop(model) == 0 && wait(model, -1) == LP_STOPPED);

    /* Nor does it keep the host from ending. */
    CHECK(start(model) == 0 && unload(library));
    return 0;
}
