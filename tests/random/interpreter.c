/* Runs a script on the rig. Each of the script's steps makes its call from a site of its own, as
 * the lines of a written program would. */
#include "tests/cases/shapes.h"
#include "tests/random/script.h"

#define POINT_TYPE (GU_COLOR_8888 | GU_VERTEX_16BIT | GU_TRANSFORM_2D)

enum { MAX_ARGUMENTS = 11, RETURN_COMMAND = 0x0b000000, SCREEN_SIDE = 64 };

typedef void function(unsigned, unsigned, unsigned, unsigned, unsigned, unsigned, unsigned,
                      unsigned, unsigned, unsigned, unsigned);
typedef void site(function *callee, const unsigned *arguments);

/* The number in the assembly keeps the compiler from merging the sites. */
#define SITE(n)                                                                    \
    static void site_##n(function *callee, const unsigned *a)                      \
    {                                                                              \
        callee(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10]); \
        __asm__ volatile("# site " #n);                                            \
    }
#define SITE_NAME(n) site_##n,
#define EIGHT(X, n) X(n##0) X(n##1) X(n##2) X(n##3) X(n##4) X(n##5) X(n##6) X(n##7)
#define THIRTY_TWO(X, n) EIGHT(X, n##0) EIGHT(X, n##1) EIGHT(X, n##2) EIGHT(X, n##3)
#define EVERY(X) THIRTY_TWO(X, a) THIRTY_TWO(X, b) THIRTY_TWO(X, c) THIRTY_TWO(X, d)

EVERY(SITE)
static site *const sites[SCRIPT_MAX_OPS] = {EVERY(SITE_NAME)};

#define CALL(name, ...) \
    sites[current]((function *)(void (*)(void))(name), (const unsigned[MAX_ARGUMENTS]){__VA_ARGS__})

/* The data, and then the lists. */
uint8_t LINE_ALIGNED arena[SCRIPT_RAM + SCRIPT_LIST_BYTES];
static const uint8_t LINE_ALIGNED entry_ramp[SCRIPT_PALETTE_ENTRIES] = {
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
static script program;
static unsigned current, writes;
static unsigned *list, *free_list = (unsigned *)(arena + SCRIPT_RAM);
static int list_kind;

static unsigned pointer_to(uint32_t place)
{
    uint32_t offset = place & ~(uint32_t)SCRIPT_UNCACHED;
    unsigned base = offset < SCRIPT_RAM ? (unsigned)arena : SCRIPT_VRAM_START - SCRIPT_RAM;
    return (base + offset) | (place & SCRIPT_UNCACHED);
}

static void write_bytes(const script_op *op)
{
    volatile uint8_t *bytes = (uint8_t *)pointer_to(op->place);
    for (uint32_t i = 0; i < op->size; i++)
        bytes[i] = script_byte(writes, (op->place + i) % SCRIPT_UNCACHED, op->other);
    writes++;
}

/* Commands that do nothing, whatever their argument, and a return. */
static void write_commands(const script_op *op)
{
    volatile uint32_t *words = (uint32_t *)pointer_to(op->place);
    for (uint32_t i = 0; i < op->size / 4; i++)
        words[i] = script_byte(writes, i, UINT8_MAX);
    if (op->size == SCRIPT_COMMAND_BYTES)
        words[op->size / 4 - 1] = RETURN_COMMAND;
    writes++;
}

/* The depth buffer is never written, so reading it only evicts. */
static void evict(const script_op *op)
{
    const volatile uint8_t *bytes = (uint8_t *)sceGeEdramGetAddr() + CASE_DEPTH_BUFFER + op->other;
    for (uint32_t i = 0; i < op->size; i += 64)
        (void)bytes[i];
}

static void start(int kind)
{
    list = free_list;
    list_kind = kind;
    sceGuStart(kind, list);
}

static void finish(void)
{
    free_list = list + (sceGuFinish() + 63) / 64 * 16;
}

static void send(void)
{
    if (list_kind == GU_SEND) {
        CALL(sceGuSendList, GU_TAIL, (unsigned)list);
        return;
    }
    unsigned called = (unsigned)list;
    start(GU_DIRECT);
    CALL(sceGuCallList, called);
    finish();
}

static void draw_sprite(int format, unsigned texture, script_box box)
{
    enable_texturing(format, GU_FALSE);
    sceGuTexImage(0, SCRIPT_SIDE, format == GU_PSM_T8 ? 1 : SCRIPT_SIDE, SCRIPT_SIDE,
                  (void *)texture);
    unsigned corners = (unsigned)sprite_of(box.left, box.top, box.width, box.height);
    CALL(sceGuDrawArray, GU_SPRITES, SPRITE_TYPE, 2, 0, corners);
    sceGuDisable(GU_TEXTURE_2D);
}

static void draw_list_memory(const script_op *op)
{
    uint8_t *vertices = sceGuGetMemory((int)op->size * SCRIPT_VERTEX_SIZE);
    memset(vertices, (int)current, op->size * SCRIPT_VERTEX_SIZE);
    CALL(sceGuDrawArray, GU_POINTS, POINT_TYPE, op->size, 0, (unsigned)vertices);
}

static void use(const script_op *op)
{
    unsigned data = pointer_to(op->place);
    switch (op->kind) {
    case SCRIPT_DRAW_POINTS:
        CALL(sceGuDrawArray, GU_POINTS, POINT_TYPE, op->size, 0, data);
        break;
    case SCRIPT_DRAW_INDEXED:
        CALL(sceGuDrawArray, GU_POINTS, POINT_TYPE | GU_INDEX_8BIT, op->size, pointer_to(op->other),
             data);
        break;
    case SCRIPT_DRAW_TEXTURE:
        draw_sprite(GU_PSM_8888, data, (script_box){op->other});
        break;
    case SCRIPT_DRAW_PALETTE:
        sceGuClutMode(GU_PSM_8888, 0, UINT8_MAX, 0);
        CALL(sceGuClutLoad, SCRIPT_PALETTE_ENTRIES / 8, data);
        draw_sprite(GU_PSM_T8, (unsigned)entry_ramp,
                    (script_box){.width = (uint8_t)op->size, .height = 1});
        break;
    case SCRIPT_COPY:
        CALL(sceGuCopyImage, GU_PSM_8888, 0, 0, op->size, op->size, SCRIPT_SIDE, data, 0, 0,
             SCRIPT_SIDE, pointer_to(op->other));
        sceGuTexSync();
        break;
    case SCRIPT_DMA:
        CALL(sceDmacMemcpy, pointer_to(op->other), data, op->size);
        break;
    case SCRIPT_CALL:
        CALL(sceGuCallList, data);
        break;
    default:
        draw_list_memory(op);
        break;
    }
}

static void run(const script_op *op)
{
    switch (op->kind) {
    case SCRIPT_WRITE:
        write_bytes(op);
        break;
    case SCRIPT_WRITE_COMMANDS:
        write_commands(op);
        break;
    case SCRIPT_EVICT:
        evict(op);
        break;
    case SCRIPT_WRITEBACK:
        CALL(sceKernelDcacheWritebackRange, pointer_to(op->place), op->size);
        break;
    case SCRIPT_WRITEBACK_INVALIDATE:
        CALL(sceKernelDcacheWritebackInvalidateRange, pointer_to(op->place), op->size);
        break;
    case SCRIPT_WRITEBACK_ALL:
        CALL(sceKernelDcacheWritebackAll, 0);
        break;
    case SCRIPT_WRITEBACK_INVALIDATE_ALL:
        CALL(sceKernelDcacheWritebackInvalidateAll, 0);
        break;
    case SCRIPT_INVALIDATE:
        CALL(sceKernelDcacheInvalidateRange, pointer_to(op->place), op->size);
        break;
    case SCRIPT_START:
        start((int)op->other);
        break;
    case SCRIPT_FINISH:
        finish();
        break;
    case SCRIPT_SEND:
        send();
        break;
    case SCRIPT_SYNC:
        sceGuSync(op->other == 0         ? GU_SYNC_FINISH
                  : list_kind == GU_SEND ? GU_SYNC_SEND
                                         : GU_SYNC_LIST,
                  GU_SYNC_WAIT);
        break;
    case SCRIPT_FLIP:
        sceDisplayWaitVblankStart();
        sceGuSwapBuffers();
        break;
    default:
        use(op);
        break;
    }
}

int main(void)
{
    SceUID file = sceIoOpen(SCRIPT_PATH, PSP_O_RDONLY, 0);
    if (file < 0 || sceIoRead(file, &program, sizeof program) != sizeof program)
        return 1;
    sceIoClose(file);

    /* The deep range is just the arena in RAM. This has the one in VRAM watched from the start too.
     */
    sceKernelDcacheWritebackRange((void *)SCRIPT_VRAM_START, SCRIPT_PLACES - SCRIPT_RAM);

    /* A small screen that is never switched on keeps the traces small and the runs quick. */
    sceGuInit();
    start(GU_DIRECT);
    sceGuDrawBuffer(GU_PSM_8888, (void *)CASE_DRAW_BUFFER, SCREEN_SIDE);
    sceGuDispBuffer(SCREEN_SIDE, SCREEN_SIDE, (void *)CASE_SHOWN_BUFFER, SCREEN_SIDE);
    sceGuScissor(0, 0, SCREEN_SIDE, SCREEN_SIDE);
    sceGuEnable(GU_SCISSOR_TEST);
    finish();
    sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);

    for (current = 0; current < program.count; current++)
        run(&program.ops[current]);
    return 0;
}
