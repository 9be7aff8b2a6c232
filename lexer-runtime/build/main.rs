//! The build script.

mod manual;
mod vectors;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build");
    vectors::choose();
    manual::write()
}
