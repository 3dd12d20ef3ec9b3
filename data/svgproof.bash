# Completion of svgproof(1). It needs bash alone, and learns every word from --help.
# shellcheck shell=bash

# _svgproof_listed HEADING: the first word of each line below that heading of the help on stdin.
_svgproof_listed() {
    local line inside=false
    while IFS= read -r line; do
        if [[ $line != ' '* ]]; then
            [[ $line == "$1:" ]] && inside=true || inside=false
        elif $inside && [[ $line =~ ^\ \ ([a-z][^ ]*) ]]; then
            echo "${BASH_REMATCH[1]}"
        fi
    done
}

# Prints the long options of the help on stdin.
_svgproof_options() {
    local line
    while IFS= read -r line; do
        [[ $line =~ ^\ \ (-.,\ )?(--[a-z-]+) ]] && echo "${BASH_REMATCH[2]}"
    done
}

# _svgproof_values OPTION HELP: prints the option's values. Fails where a path may come next.
_svgproof_values() {
    local argument choice
    [[ $1 =~ ^-[a-z-]+$ && $2 =~ [[:space:]]$1(,\ --[a-z-]+)?=([^ ]+) ]] || return 1
    argument=${BASH_REMATCH[2]}
    [[ $argument =~ ^(FILE|DIR|OUT|GLOB|CMD) ]] && return 1
    [[ $1 == --pass ]] && _svgproof_listed Passes <<<"$2"
    for choice in ${argument//|/ }; do
        [[ $choice =~ ^[a-z]+$ ]] && echo "$choice"
    done
    return 0
}

_svgproof() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local program=${COMP_WORDS[0]/#\~\//$HOME/} choices help listed=''
    # Bash splits --format=tap into three words.
    if [[ $word == = ]]; then
        word=''
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)) || [[ ${COMP_WORDS[1]} == help ]]; then
        choices=$("$program" --help 2>/dev/null | _svgproof_listed Commands)
        ((COMP_CWORD > 1)) || choices+=' help --help --version'
    elif ! help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null); then
        choices=''
    elif choices=$(_svgproof_values "$previous" "$help"); then
        [[ $word == *,* ]] && listed=${word%,*},
    elif [[ $word == -* ]]; then
        choices=$(_svgproof_options <<<"$help")
    else
        compopt -o default 2>/dev/null
    fi
    mapfile -t COMPREPLY < <(compgen -P "$listed" -W "$choices" -- "${word#"$listed"}")
}

complete -F _svgproof svgproof
