//! The Macaulay2 package.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};

use crate::programs::{Wstable, macaulay2};
use crate::root;

const SECONDS: u32 = 600;

pub(super) fn package_works(wstable: &Wstable, folder: &Path) -> Result<usize> {
    let (spaced, old, package) = (folder.join("with spaces"), folder.join("old"), root().join("macaulay2/WStable.m2"));
    [&spaced, &old].into_iter().try_for_each(fs::create_dir)?;
    fs::copy(&wstable.0, spaced.join("wstable"))?;
    fs::write(old.join("wstable"), "#!/bin/sh\n[ \"$1\" = --version ] && echo wstable 0.1.2\n")?;
    fs::set_permissions(old.join("wstable"), fs::metadata(&wstable.0)?.permissions())?;

    // The examples and tests may run in other processes, which find the program on the PATH.
    let checks = format!(
        r#"installPackage("WStable", FileName => {package:?}, InstallPrefix => {:?}, MakeInfo => false); check "WStable";"#,
        folder.join("installed/")
    );
    fs::write(folder.join("install.m2"), checks)?;
    let path = format!("{}:{}", spaced.display(), std::env::var("PATH")?);
    let mut command = std::process::Command::new("timeout");
    let run = command
        .args([&SECONDS.to_string(), "M2", "--script", "install.m2"])
        .env("PATH", path)
        .current_dir(folder)
        .output()?;
    let complaints = String::from_utf8_lossy(&run.stderr);
    ensure!(run.status.success() && !complaints.contains("warning"), "the package failed:\n{complaints}");

    let call = |folder: &Path| {
        let script = format!(
            r#"programPaths#"wstable" = {folder:?}; loadPackage("WStable", FileName => {package:?});
            R = QQ[x, y]; print toString borelClosure ideal y;"#
        );
        macaulay2(&script, SECONDS).unwrap_or_else(|error| error.to_string())
    };
    ensure!(call(&spaced).trim() == "ideal(x,y)", "the package did not use programPaths");
    ensure!(call(&old).contains("too old"), "the package took an old program");
    let printed = macaulay2(&include_str!("host.m2").replace("LOAD\n", &wstable.package_preamble()), SECONDS)?;
    ensure!(printed.trim().is_empty(), "the package changed its host:\n{printed}");
    Ok(5)
}
