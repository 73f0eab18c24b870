/* Findings as one HTML page with its pictures inside. It has no script and loads nothing. */
#include "analyzer/base/alloc.h"
#include "analyzer/report/format.h"
#include "analyzer/report/scene.h"

#include <stdlib.h>
#include <string.h>

/* Pictures are most of the page's size. */
enum { MAX_SCENES = 24, SMALLEST_SHOWN = 256 };

static const char style[] =
    ":root{color-scheme:light dark;--page:#f4f5f7;--card:#fff;--ink:#1c2128;--soft:#59636e;"
    "--line:#d5dae0;--code:#f0f2f5;--error:#c4242f;--warning:#955f00;--note:#0b62c4;--fix:#17733a}"
    "@media(prefers-color-scheme:dark){:root{--page:#0f1217;--card:#191e26;--ink:#e3e8ee;"
    "--soft:#98a2ae;--line:#323a45;--code:#10141a;--error:#ff7b72;--warning:#e3b341;"
    "--note:#6cb6ff;--fix:#62d17c}}\n"
    "body{margin:0 auto;max-width:1060px;padding:24px 16px;background:var(--page);color:var(--ink);"
    "font:15px/1.5 system-ui,sans-serif;overflow-wrap:anywhere}"
    "h1{margin:0;font-size:24px}h2{margin:28px 0 8px;font-size:17px}"
    "h3{margin:2px 0 10px;font-size:18px;line-height:1.35}p{margin:8px 0}"
    "code,pre{font:13px/1.5 ui-monospace,monospace}"
    "pre{margin:8px 0;padding:8px 12px;background:var(--code);border-radius:6px;overflow-x:auto}\n"
    ".error{--tone:var(--error)}.warning{--tone:var(--warning)}.note{--tone:var(--note)}"
    ".grade{color:var(--tone);font-weight:700}.soft,figcaption,summary,dt{color:var(--soft)}"
    "article{margin:16px 0;padding:14px 18px;background:var(--card);border:1px solid var(--line);"
    "border-left:4px solid var(--tone);border-radius:8px}"
    "table{border-collapse:collapse;width:100%}td{padding:4px 12px 4px 0;vertical-align:baseline;"
    "border-top:1px solid var(--line)}td:first-child,td:last-child{white-space:nowrap}"
    "a{color:inherit}dl{display:grid;grid-template-columns:fit-content(30%) 1fr;gap:2px 14px;"
    "margin:8px 0;align-items:baseline}dd{margin:0}.fix "
    "b{color:var(--fix)}summary{cursor:pointer}\n"
    ".row{display:flex;flex-wrap:wrap;gap:12px 16px;margin:10px 0}.row>div{flex:1 1 "
    "380px;min-width:0}"
    "figure{margin:0;max-width:100%}figcaption{font-size:13px}"
    "img{display:block;max-width:100%;height:auto;image-rendering:pixelated;"
    "outline:1px solid var(--line);"
    "background:repeating-conic-gradient(#777 0 25%,#999 0 50%) 0 0/16px 16px}\n";

/* Prints markup, in which each $ stands for the next argument: a string, shown as text. */
static void print(FILE *page, const char *markup, ...)
{
    va_list arguments;
    va_start(arguments, markup);
    for (; *markup; markup++) {
        if (*markup == '$')
            text_print_html(page, va_arg(arguments, const char *));
        else
            fputc(*markup, page);
    }
    va_end(arguments);
}

static void print_owned(FILE *page, const char *markup, char *string)
{
    print(page, markup, string);
    free(string);
}

static void print_lines(FILE *page, const char *lines)
{
    fputs("<pre>", page);
    while (*lines) {
        int length = (int)strcspn(lines, "\n");
        print_owned(page, "$\n", text_format("%.*s", length, lines));
        lines += length + (lines[length] == '\n');
    }
    fputs("</pre>", page);
}

static void print_base64(FILE *page, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        size_t count = MIN(size - at, 3);
        uint32_t group = 0;
        for (size_t i = 0; i < count; i++)
            group |= (uint32_t)bytes[at + i] << (16 - 8 * i);
        for (size_t i = 0; i < 4; i++)
            fputc(i <= count ? digits[group >> (18 - 6 * i) & 0x3F] : '=', page);
    }
}

static void print_figure(FILE *page, const image *picture, const char *caption)
{
    if (!picture->pixels || picture->width == 0 || picture->height == 0)
        return;
    size_t size = 0;
    uint8_t *png = image_encode_png(picture, &size);
    uint32_t zoom = MAX(SMALLEST_SHOWN / MAX(picture->width, picture->height), 1);
    uint32_t width = MIN(picture->width * zoom, 480);
    fprintf(page, "<figure><img width=\"%u\" height=\"%u\" src=\"data:image/png;base64,", width,
            MAX(picture->height * width / picture->width, 1));
    print_base64(page, png, size);
    print(page, "\" alt=\"$\"><figcaption>$</figcaption></figure>\n", caption, caption);
    free(png);
}

static void print_pictures(FILE *page, const lint_finding *finding, const report_scene *scene)
{
    fputs("<div class=\"row\">", page);
    for (size_t i = 0; i < finding->picture_count; i++)
        print_figure(page, &finding->pictures[i].image, finding->pictures[i].caption);
    fputs("</div><div class=\"row\">", page);
    char caption[80];
    snprintf(caption, sizeof caption, "frame %u%s", finding->frame,
             scene->stale_frame.pixels ? " as the program meant it" : "");
    if (finding->severity > LINT_NOTE || !scene->draw.pixels)
        print_figure(page, &scene->frame, caption);
    snprintf(caption, sizeof caption, "frame %u as the GE saw it", finding->frame);
    print_figure(page, &scene->stale_frame, caption);
    snprintf(caption, sizeof caption, "draw %u in its target, with the rest dimmed",
             finding->draw_count ? finding->draws[0] : 0);
    print_figure(page, &scene->draw, caption);
    fputs("</div>\n", page);
}

static void print_site(FILE *page, const char *role, const lint_site *site)
{
    print(page, "<dt>$</dt><dd><code>$</code>", role, site->call);
    print_owned(page, " at <b>$</b></dd>\n", report_place(lint_site_frame(site)));
}

static void print_stack(FILE *page, const lint_site *site)
{
    if (site->disassembly)
        print_lines(page, site->disassembly);
    if (site->depth < 2)
        return;
    fputs("<details><summary>Call stack</summary><pre>", page);
    for (size_t i = 0; i < site->depth; i++) {
        const lint_frame *frame = &site->stack[i];
        if (frame->file && frame->function)
            print(page, "$ at ", frame->function);
        print_owned(page, "$\n", report_place(frame));
    }
    fputs("</pre></details>\n", page);
}

static void print_reason(FILE *page, const lint_rule_info *rule)
{
    fputs("<details><summary>Why this matters</summary><p>", page);
    bool in_code = false;
    for (const char *at = rule->reason; *at;) {
        int length = (int)strcspn(at, "`\n");
        print_owned(page, "$", text_format("%.*s", length, at));
        at += length;
        if (*at == '`') {
            fputs(in_code ? "</code>" : "<code>", page);
            in_code = !in_code;
            at++;
        } else if (*at) {
            fputs("</p><p>", page);
            at += strspn(at, "\n");
        }
    }
    fputs("</p><div class=\"row\"><div>Wrong", page);
    print_lines(page, rule->wrong);
    fputs("</div><div>Right", page);
    print_lines(page, rule->right);
    fputs("</div></div></details>\n", page);
}

static void print_facts(FILE *page, const lint_finding *finding)
{
    print_owned(page, "<dl><dt>when</dt><dd>$</dd>\n", report_when(finding));
    if (finding->blamed)
        print_site(page, "the call", finding->blamed);
    for (size_t i = 0; i < finding->cited_count; i++)
        print_site(page, finding->cited[i]->role, finding->cited[i]);
    if (finding->evidence != LINT_EVIDENCE_NONE)
        print(page, "<dt>evidence</dt><dd>$</dd>\n", lint_evidence_name(finding->evidence));
    fputs("</dl>", page);
    if (finding->detail_count == 0)
        return;
    fputs("<pre>", page);
    for (size_t i = 0; i < finding->detail_count; i++)
        print(page, "$\n", finding->details[i]);
    fputs("</pre>\n", page);
}

static void print_finding(FILE *page, const lint_finding *finding, const report_scene *scene,
                          const char *id)
{
    const char *severity = lint_severity_name(finding->severity);
    print(page,
          "<article id=\"$\" class=\"$\"><span class=\"grade\">$</span> "
          "<code class=\"soft\">$</code><h3>$</h3>\n",
          id, severity, severity, finding->rule->name, finding->message);
    print_facts(page, finding);
    print(page, "<p class=\"fix\"><b>Fix:</b> $</p>\n", finding->hint);
    if (scene)
        print_pictures(page, finding, scene);
    if (finding->blamed)
        print_stack(page, finding->blamed);
    print_reason(page, finding->rule);
    fputs("</article>\n", page);
}

typedef struct {
    char text[48];
} anchor;

static anchor anchor_of(const report *out, size_t finding)
{
    anchor id;
    snprintf(id.text, sizeof id.text, "f%zu-%zu", out->inputs, finding);
    return id;
}

static void print_overview(const report *out, const lint_result *result)
{
    FILE *page = out->body;
    print(page, "<h2>$</h2>\n", result->file);
    for (size_t i = 0; i < result->warnings.count; i++)
        print(page, "<p class=\"warning\"><span class=\"grade\">About this file:</span> $</p>\n",
              result->warnings.items[i]);
    fputs(result->finding_count ? "<table>" : "<p>No findings.</p><table>", page);
    for (size_t i = 0; i < result->finding_count; i++) {
        const lint_finding *finding = result->findings[i];
        const lint_frame *frame = lint_site_frame(finding->blamed);
        const char *severity = lint_severity_name(finding->severity);
        print(page, "<tr class=\"$\"><td class=\"grade\">$</td><td><a href=\"#$\">$</a></td>",
              severity, severity, anchor_of(out, i).text, finding->message);
        print_owned(page, "<td class=\"soft\">$</td></tr>\n",
                    frame ? report_place(frame) : text_format("frame %u", finding->frame));
    }
    fputs("</table>\n", page);
}

static void add_html(report *out, const lint_result *result, const trace *recording)
{
    report_scene scenes[MAX_SCENES] = {0};
    size_t scene_count = MIN(result->finding_count, MAX_SCENES);
    report_take_scenes(recording, result, scenes, scene_count);

    print_overview(out, result);
    for (size_t i = 0; i < result->finding_count; i++)
        print_finding(out->body, result->findings[i], i < scene_count ? &scenes[i] : NULL,
                      anchor_of(out, i).text);
    for (size_t i = 0; i < scene_count; i++)
        report_scene_free(&scenes[i]);

    for (size_t i = 0; i < result->remarks.count; i++)
        print(out->body, "<p class=\"soft\">$</p>\n", result->remarks.items[i]);
    char *sentence = NULL;
    for (size_t i = 0; (sentence = report_skipped(result, i)) != NULL; i++)
        print_owned(out->body, "<p class=\"soft\">$</p>\n", sentence);
}

static void finish_html(report *out)
{
    FILE *page = out->stream;
    char *totals = report_totals(out);
    print(page,
          "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
          "img-src data:; style-src 'unsafe-inline'\">\n<title>gescope: $</title>\n",
          totals);
    fprintf(page, "<style>\n%s</style></head>\n", style);
    print(page, "<body><p class=\"soft\">gescope $ lint</p><h1>$</h1>\n", GESCOPE_VERSION, totals);
    free(totals);
    for (size_t i = 0; i < json_array_size(out->failures); i++)
        print(page, "<p class=\"error\"><span class=\"grade\">Not read:</span> $</p>\n",
              json_string_value(json_array_get(out->failures, i)));
    fwrite(out->body_bytes, 1, out->body_size, page);
    fputs("</body></html>\n", page);
}

const report_format report_html = {add_html, finish_html};
