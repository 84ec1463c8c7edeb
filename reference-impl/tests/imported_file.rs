//! The one part of the CSG export that depends on the file system.

use std::fs::File;
use std::process::Command;
use std::time::{Duration, SystemTime};

#[test]
fn the_export_gives_the_time_of_an_imported_file() {
    let folder = tempfile::tempdir().unwrap();
    let time = SystemTime::UNIX_EPOCH + Duration::from_secs(1_700_000_000);
    File::create(folder.path().join("map.dat")).unwrap().set_modified(time).unwrap();
    std::fs::write(folder.path().join("main.scad"), "surface(\"map.dat\");").unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_scad-ref"));
    command.args(["--dialect", "2021.01", "-o", "out.csg", "main.scad"]).current_dir(&folder);
    assert!(command.status().unwrap().success());
    assert_eq!(
        std::fs::read_to_string(folder.path().join("out.csg")).unwrap(),
        "surface(file = \"map.dat\", center = false, invert = false, timestamp = 1700000000);\n\n"
    );
}
