//! Builds the wheel and the source distribution, and tries each as a user would.

use std::env;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::programs::{PYTHON, on_path, succeed};
use crate::root;

const CURVE: &str = "b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c";
const TOTALS: &str = "total: 1 4 4 1";

/// A new environment of Python.
struct Environment(PathBuf);

impl Environment {
    fn new(folder: &Path) -> Result<Self> {
        PYTHON.check_installed()?;
        succeed(on_path(PYTHON.name).args(["-m", "venv"]).arg(folder))?;
        Ok(Self(folder.into()))
    }

    /// One of its programs, for which the PATH has the environment and then `others`.
    fn program(&self, name: &str, others: &[PathBuf]) -> Result<Command> {
        let programs = self.0.join(if cfg!(windows) { "Scripts" } else { "bin" });
        let mut command = Command::new(programs.join(name).with_extension(env::consts::EXE_EXTENSION));
        command.env("PATH", env::join_paths([&programs].into_iter().chain(others))?).current_dir(&self.0);
        Ok(command)
    }
}

/// Installs `file` outside the project with this PATH, and asks for a Betti table from the shell and from Python.
fn try_out(file: &Path, path: &[PathBuf]) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let environment = Environment::new(folder.path())?;
    succeed(environment.program("pip", path)?.args(["install", "--quiet", "--no-cache-dir"]).arg(file))?;
    let script = format!("import wstable; print(wstable.Ideal('{CURVE}').betti())");
    for (name, arguments) in [("wstable", ["summary", CURVE]), ("python", ["-c", &script])] {
        let output = environment.program(name, &[])?.args(arguments).output()?;
        ensure!(String::from_utf8_lossy(&output.stdout).contains(TOTALS), "{name} gave {output:?}");
    }
    println!("{} installs and answers", file.display());
    Ok(())
}

pub(crate) fn dist() -> Result<()> {
    let (path, out) =
        (Vec::from_iter(env::split_paths(&env::var_os("PATH").unwrap_or_default())), root().join("target/dist"));
    let tools = Environment::new(&root().join("target/dist-tools"))?;
    succeed(tools.program("pip", &path)?.args(["install", "--quiet", "maturin~=1.16", "ziglang~=0.17"]))?;
    if out.exists() {
        fs::remove_dir_all(&out)?;
    }
    let maturin = |arguments: &[&str]| {
        succeed(tools.program("maturin", &path)?.current_dir(root()).args(arguments).arg("--out").arg(&out))
    };
    let for_old_linux: &[&str] =
        if cfg!(target_os = "linux") { &["--zig", "--compatibility", "manylinux2014"] } else { &[] };
    maturin(&[&["build", "--release", "--locked"], for_old_linux].concat())?;
    maturin(&["sdist"])?;
    let built = |extension: &str| {
        let mut files = fs::read_dir(&out)?.flatten().map(|entry| entry.path());
        files.find(|file| file.extension() == Some(&OsString::from(extension))).context("maturin wrote no such file")
    };
    try_out(&built("whl")?, &[])?;
    try_out(&built("gz")?, &path)
}
