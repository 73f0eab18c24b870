# Usage: zsh complete.zsh FUNCTIONS-FOLDER LINE
# Types LINE and a tab into a zsh on a terminal of its own, and prints the line as completed.
zmodload zsh/zpty
zpty shell "TERM=dumb zsh -f"
zpty -w shell "fpath=(${(q)1} \$fpath); autoload compinit; compinit -u -D"
zpty -w shell 'gescope() { print -r "ran $* END"OF"LINE"; exit }'
zpty -w shell "$2"$'\t'
zpty -r shell output '*ENDOFLINE*'
print -r -- "${output##*ran }"
