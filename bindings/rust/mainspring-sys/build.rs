//! Links the library that pkg-config knows, or else builds the C sources into a static one.

use std::path::{Path, PathBuf};
use std::process::{exit, Command};
use std::{env, fs, io, thread};

fn main() {
    let linked = match setting("MAINSPRING_LINK").as_deref() {
        None => link_installed().or_else(|_| build_sources()),
        Some("installed") => link_installed(),
        Some("source") => build_sources(),
        Some(other) => Err(format!("MAINSPRING_LINK is '{other}', but can only be 'installed' or 'source'")),
    };
    if let Err(cause) = linked {
        eprintln!("mainspring-sys: {cause}");
        exit(1);
    }
}

fn from_cargo(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("Cargo did not set {name}"))
}

/// The variable `NAME_target`, or else `NAME`.
fn setting(name: &str) -> Option<String> {
    let for_target = format!("{name}_{}", from_cargo("TARGET").replace('-', "_"));
    println!("cargo:rerun-if-env-changed={for_target}\ncargo:rerun-if-env-changed={name}");
    env::var(for_target).or_else(|_| env::var(name)).ok().filter(|value| !value.trim().is_empty())
}

/// The setting may have arguments, as in `CC="ccache gcc"`.
fn tool(name: &str, default: &str) -> Vec<String> {
    setting(name).as_deref().unwrap_or(default).split_whitespace().map(String::from).collect()
}

fn command(words: &[String]) -> Command {
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]);
    command
}

fn output_of(command: &mut Command) -> Result<String, String> {
    let program = command.get_program().to_owned();
    let output = command.output().map_err(|error| format!("cannot run {program:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Splits at the spaces that pkg-config has not escaped.
fn words_of(text: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut letters = text.chars();
    while let Some(letter) = letters.next() {
        let last = words.len() - 1;
        match letter {
            '\\' => words[last].extend(letters.next()),
            ' ' | '\n' => words.push(String::new()),
            _ => words[last].push(letter),
        }
    }
    words
}

fn link_installed() -> Result<(), String> {
    if from_cargo("TARGET") != from_cargo("HOST") && setting("PKG_CONFIG_ALLOW_CROSS").is_none() {
        return Err("to cross-compile against an installed library, set PKG_CONFIG_ALLOW_CROSS=1".into());
    }
    let mut pkg_config = command(&tool("PKG_CONFIG", "pkg-config"));
    for name in ["PKG_CONFIG_PATH", "PKG_CONFIG_LIBDIR", "PKG_CONFIG_SYSROOT_DIR"] {
        pkg_config.envs(setting(name).map(|value| (name, value)));
    }
    let wanted = format!("mainspring >= {}", from_cargo("CARGO_PKG_VERSION"));
    for word in words_of(&output_of(pkg_config.args(["--print-errors", "--libs", &wanted]))?) {
        if let Some(folder) = word.strip_prefix("-L") {
            println!("cargo:rustc-link-search=native={folder}");
        } else if let Some(library) = word.strip_prefix("-l") {
            println!("cargo:rustc-link-lib={library}");
        }
    }
    Ok(())
}

fn find_sources(folder: &Path, sources: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find_sources(&path, sources)?;
        } else if path.extension() == Some("c".as_ref()) {
            sources.push(path);
        }
    }
    Ok(())
}

fn compiler(root: &Path) -> Vec<String> {
    let mut words = tool("CC", "cc");
    let is_linux = from_cargo("CARGO_CFG_TARGET_OS") == "linux";
    words.push(if is_linux { "-DHAVE_EPOLL" } else { "-DHAVE_KQUEUE" }.into());
    words.push(if from_cargo("OPT_LEVEL") == "0" { "-O0" } else { "-O2" }.into());
    words.extend(
        ["-std=gnu11", "-D_GNU_SOURCE", "-pthread", "-fPIC", "-fvisibility=hidden"].map(String::from),
    );
    words.extend(["core", "abi/include"].map(|folder| format!("-I{}", root.join(folder).display())));
    words.extend((from_cargo("DEBUG") != "false").then(|| "-g".into()));
    words.extend(tool("CFLAGS", ""));
    words
}

fn build_sources() -> Result<(), String> {
    let root = Path::new(&from_cargo("CARGO_MANIFEST_DIR")).join("../../..");
    let out = PathBuf::from(from_cargo("OUT_DIR"));
    let mut sources = Vec::new();
    for folder in ["core", "abi"].map(|name| root.join(name)) {
        println!("cargo:rerun-if-changed={}", folder.display());
        find_sources(&folder, &mut sources).map_err(|error| {
            format!(
                "no library is installed, and the sources in {} cannot be read: {error}",
                folder.display()
            )
        })?;
    }
    sources.sort();
    // Numbered, since two folders may each have a file of one name.
    let object = |(i, source): (usize, &PathBuf)| {
        out.join(format!("{i}-{}.o", source.file_stem().unwrap_or_default().to_string_lossy()))
    };
    let objects: Vec<_> = sources.iter().enumerate().map(object).collect();

    let compiler = compiler(&root);
    let jobs = from_cargo("NUM_JOBS").parse().unwrap_or(1usize).max(1);
    let compile_share = |first: usize| {
        sources.iter().zip(&objects).skip(first).step_by(jobs).try_for_each(|(source, object)| {
            output_of(command(&compiler).arg("-c").arg(source).arg("-o").arg(object)).map(drop)
        })
    };
    thread::scope(|scope| {
        let threads: Vec<_> = (0..jobs).map(|first| scope.spawn(move || compile_share(first))).collect();
        threads.into_iter().try_for_each(|thread| thread.join().expect("compiling does not panic"))
    })?;

    let archive = out.join("libmainspring.a");
    let _ = fs::remove_file(&archive);
    output_of(command(&tool("AR", "ar")).arg("crs").arg(&archive).args(&objects))?;
    println!("cargo:rustc-link-search=native={}\ncargo:rustc-link-lib=static=mainspring", out.display());
    Ok(())
}
