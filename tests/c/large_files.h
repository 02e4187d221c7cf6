/* Large models, written a line at a time, so that making them takes no memory. */

static FILE *create(const char *path) {
    FILE *file = fopen(path, "w+b");
    CHECK(file != NULL);
    return file;
}

/* Columns of at most 1, each in one of ten rows. */
static void write_mps(const char *path, int columns) {
    FILE *file = create(path);
    fputs("NAME wide\nROWS\n N cost\n", file);
    for (int row = 0; row < 10; row++) fprintf(file, " L r%d\n", row);
    fputs("COLUMNS\n", file);
    for (int column = 0; column < columns; column++) {
        fprintf(file, " x%d cost -%d r%d 1\n", column, 1 + column % 97, column % 10);
    }
    fputs("RHS\n", file);
    for (int row = 0; row < 10; row++) fprintf(file, " limit r%d 1\n", row);
    CHECK(fputs("ENDATA\n", file) >= 0 && fclose(file) == 0);
}

static void write_lp(const char *path, int rows) {
    FILE *file = create(path);
    fputs("max: x0;\n", file);
    for (int row = 0; row < rows; row++) fprintf(file, "r%d: x%d + 2 x%d <= 9;\n", row, row, row + 1);
    CHECK(fclose(file) == 0);
}

static void write_csv(const char *path, int rows) {
    FILE *file = create(path);
    fputs(",a,b\nMax,1,1\n", file);
    for (int row = 0; row < rows; row++) fprintf(file, "r%d,%d,%d,<=,900\n", row, 1 + row % 7, 1 + row % 11);
    CHECK(fclose(file) == 0);
}

/* A zip archive whose parts are stored as they are. */
typedef struct {
    FILE *file;
    int count;
    struct {
        const char *name;
        uint32_t start, size, checksum;
    } parts[8];
} Zip;

static void put(FILE *file, uint32_t number, int bytes) {
    for (; bytes > 0; bytes--, number >>= 8) fputc(number & 0xFF, file);
}

/* The fields that a part's own header and the directory share. */
static void put_header(Zip *zip, int part) {
    put(zip->file, 20, 10);
    put(zip->file, zip->parts[part].checksum, 4);
    put(zip->file, zip->parts[part].size, 4);
    put(zip->file, zip->parts[part].size, 4);
    put(zip->file, (uint32_t)strlen(zip->parts[part].name), 4);
}

static void begin_part(Zip *zip, const char *name) {
    zip->parts[zip->count].name = name;
    zip->parts[zip->count].start = (uint32_t)ftell(zip->file);
    fputs("PK\3\4", zip->file);
    put_header(zip, zip->count);
    fputs(name, zip->file);
}

static void end_part(Zip *zip) {
    uint32_t start = zip->parts[zip->count].start, crc = 0xFFFFFFFF, size = 0;
    fseek(zip->file, start + 30 + strlen(zip->parts[zip->count].name), SEEK_SET);
    for (int byte; (byte = getc(zip->file)) != EOF; size++) {
        crc ^= (uint32_t)byte;
        for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1) * 0xEDB88320;
    }
    zip->parts[zip->count].size = size;
    zip->parts[zip->count].checksum = ~crc;
    fseek(zip->file, start + 4, SEEK_SET);
    put_header(zip, zip->count++);
    fseek(zip->file, 0, SEEK_END);
}

static void put_link(Zip *zip, const char *name, const char *kind, const char *target) {
    begin_part(zip, name);
    fprintf(zip->file, "<Relationships><Relationship Id=\"a\" Target=\"%s\" Type=\"%s/%s\"/></Relationships>", target,
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships", kind);
    end_part(zip);
}

static void close_zip(Zip *zip) {
    uint32_t start = (uint32_t)ftell(zip->file);
    for (int part = 0; part < zip->count; part++) {
        fputs("PK\1\2", zip->file);
        put(zip->file, 20, 2);
        put_header(zip, part);
        put(zip->file, 0, 10);
        put(zip->file, zip->parts[part].start, 4);
        fputs(zip->parts[part].name, zip->file);
    }
    uint32_t size = (uint32_t)ftell(zip->file) - start;
    fputs("PK\5\6", zip->file);
    put(zip->file, 0, 4);
    put(zip->file, zip->count * 0x10001, 4);
    put(zip->file, size, 4);
    put(zip->file, start, 6);
    CHECK(fclose(zip->file) == 0);
}

/* A saved Solver model. Each day's stock, in D, is the last day's, plus what is bought in C, less the demand in B. */
static void write_balance(const char *path, int days) {
    Zip zip = {create(path), 0, {{0}}};
    put_link(&zip, "_rels/.rels", "officeDocument", "xl/workbook.xml");
    put_link(&zip, "xl/_rels/workbook.xml.rels", "worksheet", "plan.xml");

    const char *names[][2] = {{"opt", "Plan!$E$1"}, {"typ", "2"}, {"adj", "Plan!$C$2:$C$%d"}, {"num", "1"},
                              {"lhs1", "Plan!$D$2:$D$%d"}, {"rel1", "3"}, {"rhs1", "0"}};
    begin_part(&zip, "xl/workbook.xml");
    fputs("<workbook xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\">"
          "<sheets><sheet name=\"Plan\" sheetId=\"1\" r:id=\"a\"/></sheets><definedNames>", zip.file);
    for (int32_t i = 0; i < COUNT(names); i++) {
        fprintf(zip.file, "<definedName name=\"solver_%s\" localSheetId=\"0\">", names[i][0]);
        fprintf(zip.file, names[i][1], days + 1);
        fputs("</definedName>", zip.file);
    }
    fputs("</definedNames></workbook>", zip.file);
    end_part(&zip);

    begin_part(&zip, "xl/plan.xml");
    fputs("<worksheet><sheetData><row r=\"1\"><c r=\"E1\"><f>SUMPRODUCT(A:A,C:C)+SUM(D:D)</f></c></row>", zip.file);
    for (int row = 2; row <= days + 1; row++) {
        fprintf(zip.file, "<row r=\"%d\"><c r=\"A%d\"><v>%d</v></c><c r=\"B%d\"><v>%d</v></c>", row, row, 20 + row % 13,
                row, 1 + row % 47);
        fprintf(zip.file, "<c r=\"D%d\"><f>D%d+C%d-B%d</f></c></row>", row, row - 1, row, row);
    }
    fputs("</sheetData></worksheet>", zip.file);
    end_part(&zip);
    close_zip(&zip);
}
