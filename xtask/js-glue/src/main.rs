//! `js-glue COMPILED.wasm FOLDER` writes `sched_bg.wasm` into the folder, and `glue.js` to call it.

use anyhow::{Context, Result};
use std::fs;
use std::path::PathBuf;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let mut paths = std::env::args_os().skip(1).map(PathBuf::from);
    let (compiled, folder) =
        paths.next().zip(paths.next()).context("expected a file and a folder")?;
    Bindgen::new()
        .input_path(compiled)
        .out_name("sched")
        .no_modules(true)?
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(&folder)?;

    // The script holds one instance in its variables. Inside a function, each call has its own.
    let script = fs::read_to_string(folder.join("sched.js"))?;
    let glue = format!(
        "export function instantiate(module) {{
            {script}
            const {{ memory }} = wasm_bindgen.initSync({{ module }});
            return {{ solve: wasm_bindgen.solve, memory }};
        }}"
    );
    Ok(fs::write(folder.join("glue.js"), glue)?)
}
