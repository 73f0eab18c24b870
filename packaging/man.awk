# Makes the man page from the table that `describe` prints, and then gescope.1.in.
BEGIN { FS = "\t" }

function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    return "\\&" text
}

function sentence(text) { return roff(toupper(substr(text, 1, 1)) substr(text, 2) ".") }

NR == FNR && $1 == "command" {
    commands = commands ".SS gescope " $2 " \\fR" roff($4) "\n" sentence($5) "\n"
}
NR == FNR && $1 == "option" {
    commands = commands ".TP\n\\fB" roff(($3 == "" ? "" : "-" $3 ", ") "--" $4) \
        ($5 == "" ? "" : " \\fI" roff($5)) "\\fR\n" sentence($7) "\n"
}
NR == FNR && $1 == "rule" { rules = rules (rules == "" ? "" : ",\n") "\\%" substr(roff($2), 3) }
NR == FNR { next }

$0 == "@COMMANDS@" { printf "%s", commands; next }
$0 == "@RULES@" { print rules "."; next }
{ sub(/@VERSION@/, version); print }
