# shellcheck shell=bash
# Installs what a file declares in its comments:
#
#   # debian: PACKAGE[=PROBE]...   PROBE tells that it is there, on any system: a command (by default the
#                                  package's name), NAME.pc, NAME.h, NAME.py for a module, or /a/path
#                                  PACKAGE may be A|B, for the first that the system offers
#   # pypi: REQUIREMENT...         into a virtual environment that is first on PATH
#   # uses: FILE...                whatever those files declare

# declared KEY FILE...: the words after "# KEY:", one a line.
declared() {
    local key=$1
    shift
    sed -n "s/^# $key: //p" "$@" | tr -s ' ' '\n'
}

with_used_files() {
    local file used
    for file; do
        echo "$file"
        for used in $(declared uses "$file"); do with_used_files "$used"; done
    done
}

is_debian() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

is_present() {
    local package=${1%%=*} probe=${1#*=}
    case $probe in
    /*) [[ -e $probe ]] ;;
    *.pc) pkg-config --exists "${probe%.pc}" ;;
    *.h) echo "#include <$probe>" | "${CC:-cc}" -E - ;;
    *.py) python3 -c "import ${probe%.py}" ;;
    *) command -v "$probe" ;;
    esac >/dev/null 2>&1 && return
    is_debian && [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *' installed' ]]
}

first_offered() {
    local package
    for package in ${1//|/ }; do
        [[ -z $(apt-cache madison "$package") ]] || break
    done
    echo "$package"
}

install_debian() {
    local wanted i lacking=() sudo=()
    for wanted; do is_present "$wanted" || lacking+=("${wanted%%=*}"); done
    [[ ${#lacking[@]} != 0 ]] || return 0
    is_debian || die "please install what Debian calls: ${lacking[*]}"
    if [[ $(id -u) != 0 ]]; then
        command -v sudo >/dev/null || die "there is no sudo; as root, run: apt-get install ${lacking[*]}"
        sudo=(sudo)
    fi
    say "installing with ${sudo[0]:+sudo }apt-get: ${lacking[*]}"
    local apt=("${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
    quietly "${apt[@]}" update || say "apt-get update failed; trying the package lists as they are"
    for i in "${!lacking[@]}"; do lacking[i]=$(first_offered "${lacking[i]}"); done
    quietly "${apt[@]}" install -y --no-install-recommends "${lacking[@]}" ||
        die "could not install: ${lacking[*]}"
}

install_pypi() {
    local venv=$DEV_TOOLS/venv wanted lacking=()
    "$venv/bin/pip" --version >/dev/null 2>&1 || rm -rf "$venv" # its Python has gone, or it was moved
    for wanted; do grep -qsxF "$wanted" "$venv/installed" || lacking+=("$wanted"); done
    [[ ${#lacking[@]} != 0 ]] || return 0
    install_debian python3 python3-venv=ensurepip.py
    say "installing from PyPI into $venv: ${lacking[*]}"
    [[ -d $venv ]] || quietly python3 -m venv "$venv"
    quietly "$venv/bin/pip" install "${lacking[@]}" || die "could not install: ${lacking[*]}"
    printf '%s\n' "${lacking[@]}" >>"$venv/installed"
}

# install_needs FILE...
# shellcheck disable=SC2046,SC2086 # paths in the project and names of packages are single words
install_needs() {
    local files pypi
    files=$(with_used_files "$@")
    install_debian $(declared debian $files | sort -u)
    pypi=$(declared pypi $files | sort -u)
    [[ -z $pypi ]] || install_pypi $pypi
}
