//! The little Markdown that our own pages use, as text for a terminal.

use unicode_width::UnicodeWidthStr;

const WIDTH: usize = 79;

pub fn as_text(page: &str) -> String {
    let mut lines = Vec::new();
    for (index, part) in page.split("```").enumerate() {
        if index % 2 == 1 {
            lines.extend(
                part.lines()
                    .skip(1)
                    .map(|line| format!("    {line}"))
                    .chain([String::new()]),
            );
            continue;
        }
        for block in part
            .split("\n\n")
            .map(|block| block.trim_matches('\n'))
            .filter(|block| !block.is_empty())
        {
            match block.as_bytes() {
                [b'#', ..] => lines.push(plain(block.trim_start_matches(['#', ' '])).to_uppercase()),
                [b'|', ..] => lines.extend(table(block)),
                [b' ', ..] => lines.extend(block.lines().map(str::to_owned)),
                [b'-', b' ', items @ ..] => {
                    let items = block[block.len() - items.len()..].split("\n- ");
                    lines.extend(items.flat_map(|item| wrap(&plain(item), "- ", "  ")));
                }
                _ => lines.extend(wrap(&plain(block), "", "")),
            }
            lines.push(String::new());
        }
    }
    lines.join("\n")
}

/// In columns if they fit, and otherwise a paragraph for each row.
fn table(block: &str) -> Vec<String> {
    let cells = |line: &str| -> Vec<String> {
        let line = line.replace("\\|", "\0");
        line.trim_end()
            .split_terminator('|')
            .skip(1)
            .map(|cell| plain(cell.trim()).replace('\0', "|"))
            .collect()
    };
    let rows: Vec<_> = block
        .lines()
        .filter(|line| !line.starts_with("|-"))
        .map(cells)
        .collect();
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.width() + 2)
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    if widths.iter().sum::<usize>() <= WIDTH {
        let pad = |(cell, width): (&String, &usize)| format!("  {cell:0$}", width - 2);
        return rows
            .iter()
            .map(|row| {
                row.iter()
                    .zip(&widths)
                    .map(pad)
                    .collect::<String>()
                    .trim_end()
                    .to_owned()
            })
            .collect();
    }
    let mut lines = Vec::new();
    for row in &rows[1..] {
        lines.extend(wrap(&row[0], "  ", "  "));
        for (cell, heading) in row.iter().zip(&rows[0]).skip(1).filter(|(cell, _)| !cell.is_empty()) {
            let text = if row.len() > 2 {
                format!("{heading}: {cell}")
            } else {
                cell.clone()
            };
            lines.extend(wrap(&text, "      ", "      "));
        }
    }
    lines
}

/// Without the marks of code and the targets of links.
fn plain(text: &str) -> String {
    let mut text = text.replace('`', "");
    while let Some((before, after)) = text.split_once("](")
        && let (Some((start, words)), Some((_, rest))) = (before.rsplit_once('['), after.split_once(')'))
    {
        text = format!("{start}{words}{rest}");
    }
    text
}

pub fn wrap(text: &str, first_indent: &str, indent: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.width() + 1 + word.width() <= WIDTH => line.extend([" ", word]),
            Some(_) => lines.push(format!("{indent}{word}")),
            None => lines.push(format!("{first_indent}{word}")),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_go_and_a_wide_table_becomes_paragraphs() {
        let wide = "x".repeat(70);
        let page = format!(
            "## A `b`\n\nSee [it](a.md).\n\n- one\n  two\n- three\n\n| | k |\n|--|--|\n| a\\|b | 1 |\n\n\
             | K | V |\n|--|--|\n| long name | {wide} |\n\n```text\n* code\n```\n"
        );
        let expected = format!(
            "A B\n\nSee it.\n\n- one two\n- three\n\n       k\n  a|b  1\n\n  long name\n      {wide}\n\n    * code\n"
        );
        assert_eq!(as_text(&page), expected);
    }
}
