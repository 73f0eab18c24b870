# Makes bash's completions from the table that `describe` prints.
BEGIN { FS = "\t" }

function action(kind, value) {
    if (kind == "files") return "compopt -o default"
    if (kind == "folders") return "compopt -o dirnames"
    if (kind == "rules") return "words=$rules"
    if (kind == "text") return ":"
    gsub(/\|/, " ", value)
    return "words='" value "'"
}

$1 == "command" { names[++count] = $2; commands = commands " " $2; operands[$2] = $3 }
$1 == "rule" { rules = rules " " $2 }
$1 == "option" {
    options[$2] = options[$2] " --" $4
    if ($6 != "")
        values = values "    " $2 ":--" $4 ":*" ($3 == "" ? "" : " | " $2 ":-" $3 ":*") ") " \
            action($6, $5) " ;;\n"
}

END {
    print "_gescope() {"
    print "    local current=$2 previous=$3 command=${COMP_WORDS[1]} words=''"
    print "    local rules='" rules "'"
    print "    [[ $current == = ]] && current=''"
    print "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}"
    print "    if [[ $1 == *gescope-view ]]; then"
    print "        command=view"
    print "    elif ((COMP_CWORD == 1)) || [[ $command == help ]]; then"
    print "        command=''"
    print "    fi"
    print "    case $command:$previous:$current in"
    print "    :*) words='" commands " help --help --version' ;;"
    printf "%s", values
    for (i = 1; i <= count; i++) {
        print "    " names[i] ":*:-*) words='" options[names[i]] " --help' ;;"
        print "    " names[i] ":*) " action(operands[names[i]]) " ;;"
    }
    print "    esac"
    print "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")"
    print "}"
    print "complete -F _gescope gescope gescope-view"
}
