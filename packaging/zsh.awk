# Makes zsh's completions from the table that `describe` prints.
BEGIN { FS = "\t" }

function quoted(text) {
    gsub(/'/, "'\\''", text)
    return "'" text "'"
}

function plain(text) {
    gsub(/\[|\]|:/, "\\\\&", text)
    return text
}

function action(kind, value) {
    if (kind == "files") return "_files"
    if (kind == "folders") return "_files -/"
    if (kind == "rules") return "($rules)"
    if (kind == "text") return " "
    gsub(/\|/, " ", value)
    return "(" value ")"
}

function add(command, spec) { specs[command] = specs[command] " \\\n    " quoted(spec) }

$1 == "command" {
    names[++count] = $2
    commands = commands "\n    " quoted($2 ":" $5)
    add($2, "*:" $3 ":" action($3))
}
$1 == "rule" { rules = rules " " $2 }
$1 == "option" {
    tail = "[" plain($7) "]" ($6 == "" ? "" : ":" plain($5) ":" action($6, $5))
    add($2, "*--" $4 ($6 == "" ? "" : "=") tail)
    if ($3 != "") add($2, "-" $3 tail)
}

END {
    print "#compdef gescope gescope-view"
    print "local -a rules=(" rules " ) commands=(" commands "\n)"
    print "if [[ $service == gescope-view ]]; then"
    print "    words[1]=view"
    print "elif ((CURRENT == 2)) || [[ $words[2] == help ]]; then"
    print "    _describe command commands"
    print "    return"
    print "else"
    print "    shift words && ((CURRENT--))"
    print "fi"
    print "case $words[1] in"
    for (i = 1; i <= count; i++)
        print names[i] ") _arguments '--help[list the options]'" specs[names[i]] " ;;"
    print "esac"
}
