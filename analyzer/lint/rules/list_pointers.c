/* Commands that point at no memory. Data that starts in memory and runs out of it is a matter for
 * the rules on vertices and textures. */
#include "analyzer/lint/rules/list.h"

static void check_pointer(lint_context *lint, const char *what, uint32_t op, uint32_t address)
{
    uint32_t available = 0;
    if (ge_memory_at(lint->step->memory, address, &available))
        return;
    bool is_texture = op == GE_TEXTURE_ADDRESS_0;
    lint_finding *finding = lint_raise(lint, &(lint_claim){
                                                 .rule = "list-broken",
                                                 .severity = is_texture ? LINT_WARNING : LINT_ERROR,
                                                 .blame = address ? lint_setter(lint, op) : NULL,
                                                 .key = (uint64_t)op << 8,
                                                 .address = address,
                                             });
    if (!finding)
        return;
    lint_say(finding, "the GE was told to find %s at 0x%08x, where there is no memory", what,
             address);
    lint_cite(lint, finding, "used by", lint_call(lint));
    if (address > 0 && address < GE_VRAM_SIZE)
        lint_hint(finding, "if 0x%x is an offset in VRAM, add sceGeEdramGetAddr() to it", address);
    else if (address == 0 && is_texture)
        lint_hint(finding, "call sceGuTexImage first, or disable GU_TEXTURE_2D; for the start of "
                           "VRAM, pass sceGeEdramGetAddr()");
    else
        lint_hint(finding, "check that the pointer is set, and that its allocation succeeded");
}

void list_check_pointers(lint_context *lint)
{
    const ge_step *step = lint->step;
    const ge_regs *regs = &step->state->regs;
    for (uint32_t i = 0; i < step->read_count; i++) {
        const ge_read *read = &step->reads[i];
        if (read->kind == GE_READ_VERTICES)
            check_pointer(lint, "vertices", GE_VERTEX_ADDRESS, regs->vertex_address);
        else if (read->kind == GE_READ_INDICES)
            check_pointer(lint, "indices", GE_INDEX_ADDRESS, read->address);
        else if (read->kind == GE_READ_TEXTURE && read->level == 0)
            check_pointer(lint, "a texture", GE_TEXTURE_ADDRESS_0, read->address);
        else if (read->kind == GE_READ_PALETTE)
            check_pointer(lint, "a palette", GE_PALETTE_ADDRESS, read->address);
    }
    if (step->kind == GE_STEP_TRANSFER) {
        ge_transfer copy = ge_regs_transfer(regs);
        check_pointer(lint, "a copy's source", GE_TRANSFER_SOURCE, copy.source.address);
        check_pointer(lint, "a copy's destination", GE_TRANSFER_DESTINATION,
                      copy.destination.address);
    }
}
