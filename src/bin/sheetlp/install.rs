//! `sheetlp completions` and `sheetlp man`: what a shell and `man` need to know of the commands.

use std::path::{Path, PathBuf};
use std::{fs, io};

use clap::CommandFactory;
use clap_complete::Shell;
use sheetlp::commands::LP261_USAGE;

use crate::{Exit, console};

#[derive(clap::Args)]
pub struct Completions {
    /// The shell that is to load the script
    shell: Shell,
}

#[derive(clap::Args)]
pub struct Man {
    /// Where the pages go, such as ~/.local/share/man/man1; it is created if need be
    folder: PathBuf,
}

pub fn completions(arguments: &Completions) -> Exit {
    let mut script = Vec::new();
    clap_complete::generate(
        arguments.shell,
        &mut crate::Arguments::command(),
        "sheetlp",
        &mut script,
    );
    console::conclude(&script)
}

pub fn man(Man { folder }: &Man) -> Exit {
    write_pages(folder).map(|()| Exit::Done).unwrap_or_else(|cause| {
        console::error(&format!("{}: cannot write the manual pages: {cause}", folder.display()));
        Exit::Failed
    })
}

fn write_pages(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    clap_mangen::generate_to(crate::Arguments::command(), folder)?;
    let usage = LP261_USAGE.replace('\\', "\\e").replace('\n', "\n\\&");
    let name = "lp261 \\- solve a model with the command line of LP 2.61";
    let page = format!(
        ".TH lp261 1\n.SH NAME\n{name}\n.SH DESCRIPTION\n.nf\n{usage}\n.fi\n.SH SEE ALSO\nsheetlp(1), sheetlp help lp261\n"
    );
    fs::write(folder.join("lp261.1"), page)
}
