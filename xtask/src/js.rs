//! Builds the npm package `sched-exact`, and packs it into `target/js`.

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const TARGET: &str = "wasm32-unknown-unknown";
const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

pub fn run() -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().context("xtask has no parent")?;
    let source = root.join("crates/sched-js");
    let out = root.join("target/js");
    let package = out.join("package");
    if package.exists() {
        fs::remove_dir_all(&package)?;
    }
    fs::create_dir_all(&package)?;

    let generated = compile(root, &out.join("build"))?;
    fs::copy(generated.join("sched_bg.wasm"), package.join("sched.wasm"))?;
    bundle(&source, &generated, &package)?;
    for name in ["index.d.ts", "web.d.mts"] {
        fs::copy(source.join("js").join(name), package.join(name))?;
    }
    for name in ["README.md", "LICENSE-APACHE", "LICENSE-MIT"] {
        fs::copy(source.join(name), package.join(name))?;
    }
    let mut manifest: Value =
        serde_json::from_slice(&fs::read(source.join("js/package.template.json"))?)?;
    manifest["version"] = env!("CARGO_PKG_VERSION").into();
    fs::write(package.join("package.json"), format!("{manifest:#}\n"))?;

    let pack = ["pack", "--loglevel=error", "--pack-destination", ".."];
    execute(Command::new(NPM).current_dir(&package).args(pack))
}

/// Compiles the WebAssembly and generates its glue. Returns the folder that has both.
fn compile(root: &Path, build: &Path) -> Result<PathBuf> {
    // This is the cargo on the path, which may have a target that the one that built xtask lacks.
    let cargo = |subcommand: &str, package: &str| {
        let mut command = Command::new("cargo");
        command.current_dir(root).env("CARGO_TARGET_DIR", build);
        command.args([subcommand, "--quiet", "--locked", "--package", package, "--features", "js"]);
        command
    };
    execute(cargo("build", "sched-js").args(["--profile", "wasm", "--target", TARGET]))
        .with_context(|| format!("the build needs `rustup target add {TARGET}`"))?;
    let generated = build.join("glue");
    let compiled = build.join(TARGET).join("wasm/sched_js.wasm");
    execute(cargo("run", "js-glue").arg("--").arg(compiled).arg(&generated))?;
    Ok(generated)
}

/// Writes one script each for Node, for browsers and for bundlers.
fn bundle(source: &Path, generated: &Path, package: &Path) -> Result<()> {
    let npm = || {
        let mut command = Command::new(NPM);
        command.current_dir(source).arg("--loglevel=error");
        command
    };
    execute(npm().args(["ci", "--no-audit", "--no-fund", "--ignore-scripts"]))?;
    for (entry, platform, format, name) in [
        ("js/node.js", "node", "cjs", "node.cjs"),
        ("js/web.js", "browser", "esm", "web.mjs"),
        ("js/embedded.js", "neutral", "esm", "embedded.mjs"),
    ] {
        let arguments = [
            format!("--platform={platform}"),
            format!("--format={format}"),
            format!("--alias:sched-glue={}", generated.join("glue.js").display()),
            format!("--alias:sched-wasm={}", generated.join("sched_bg.wasm").display()),
            "--loader:.wasm=binary".to_owned(),
            // Node 18 has all of this edition.
            "--target=es2022".to_owned(),
            format!("--outfile={}", package.join(name).display()),
        ];
        let esbuild = ["exec", "--no", "--", "esbuild", entry, "--bundle", "--log-level=warning"];
        execute(npm().args(esbuild).args(arguments))?;
    }
    Ok(())
}

fn execute(command: &mut Command) -> Result<()> {
    let program = command.get_program().to_string_lossy().into_owned();
    let status = command.status().with_context(|| format!("cannot start {program}"))?;
    ensure!(status.success(), "{program} failed");
    Ok(())
}
