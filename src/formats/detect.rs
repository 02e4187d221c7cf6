//! Tells a text's language from its content, since three of them share the extension `.lp`.

use super::Language;
use super::signs::direction;
use crate::base::memory;

/// How many lines may come before an MPS file's ROWS, comments apart.
const MPS_HEADER_LINES: usize = 12;

/// What separates the cells of a table saved as text.
const CELL_SEPARATORS: [char; 3] = [',', ';', '\t'];

/// The language of a text. `None` leaves it to be tried as a table.
pub(crate) fn detect(text: &str) -> Option<Language> {
    if is_mps(text) {
        Some(Language::Mps)
    } else if is_cplex_lp(text) {
        Some(Language::CplexLp)
    } else {
        // A constraint of lp_solve may have the name of an LP 2.61 keyword, which would come before the objective.
        match lp_solve_has_direction(text) {
            Some(true) => Some(Language::LpSolve),
            _ if is_lp261(text) => Some(Language::Lp261),
            has_direction => has_direction.map(|_| Language::LpSolve),
        }
    }
}

fn is_one_of(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| word.eq_ignore_ascii_case(known))
}

/// The lines that are not blank, trimmed, each up to the mark that starts a comment.
fn statements<'a>(text: &'a str, comment: &'a str) -> impl Iterator<Item = &'a str> + Clone {
    text.lines()
        .map(move |line| line.split_once(comment).map_or(line, |(code, _)| code).trim())
        .filter(|line| !line.is_empty())
}

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or("")
}

fn is_mps(text: &str) -> bool {
    let words = statements(text, "*").map(first_word);
    let mut pairs = words.clone().zip(words.clone().skip(1)).take(MPS_HEADER_LINES);
    pairs.any(|(word, next)| is_one_of(word, &["ROWS"]) && is_one_of(next, &["N", "L", "G", "E", "COLUMNS"]))
        || (matches!(words.clone().next(), Some("NAME" | "ROWS"))
            && statements(text, "*").any(|line| matches!(line, "ROWS" | "COLUMNS" | "ENDATA")))
}

/// Two of the required keywords suffice, so that the reader can say which others are missing. The language saved from
/// a sheet as CSV is left to the table reader, which undoes the quoting.
fn is_lp261(text: &str) -> bool {
    const REQUIRED: [&[&str]; 6] = [&["VAR"], &["LTE"], &["GTE"], &["EQU"], &["FUNCTION"], &["MAX", "MIN"]];
    let mut found = [false; REQUIRED.len()];
    for line in statements(text, "*").take_while(|line| !is_one_of(line, &["END:"])) {
        if line.starts_with('"') {
            return false;
        }
        if line
            .split_once(':')
            .is_some_and(|(word, _)| is_one_of(word, &["TITLE", "NAME"]))
        {
            continue;
        }
        for before in line.split_inclusive(':').filter_map(|part| part.strip_suffix(':')) {
            let word = before
                .trim_end()
                .rsplit(|character: char| !character.is_alphabetic())
                .next()
                .unwrap_or("");
            if let Some(keyword) = REQUIRED.iter().position(|spellings| is_one_of(word, spellings)) {
                if line.contains([',', ';']) {
                    return false;
                }
                found[keyword] = true;
            }
        }
    }
    found.iter().filter(|&&found| found).count() >= 2
}

fn is_cplex_lp(text: &str) -> bool {
    let mut lines = statements(text, "\\");
    let opening = lines.next().map_or("", first_word);
    direction(opening.trim_end_matches(':')).is_some()
        && (lines.clone().any(|line| is_one_of(line, &["end"]))
            || (lines
                .clone()
                .any(|line| is_one_of(line, &["subject to", "such that", "st", "st.", "s.t."]))
                && !lines.any(|line| line.contains(CELL_SEPARATORS))))
}

/// `None` unless the text is in lp_solve's format, and then whether it opens with `max:` or `min:`.
///
/// Statements end in semicolons. Unlike the cells of a table, none is only a number or a relation.
fn lp_solve_has_direction(text: &str) -> Option<bool> {
    if !text.contains(';') {
        return None;
    }
    let code = without_comments(text);
    let code = code.trim_end();
    let is_cell = |part: &str| !part.trim().is_empty() && !part.contains(char::is_alphabetic);
    let has_objective = code
        .split_once(':')
        .is_some_and(|(word, _)| direction(word.trim()).is_some());
    // With an objective, the last semicolon may be missing, so that the reader can say so.
    let has_statements = if has_objective {
        code.contains(';')
    } else {
        code.ends_with(';') && code.contains(['<', '>', '='])
    };
    (has_statements && !code.split(';').skip(1).any(is_cell)).then_some(has_objective)
}

/// Takes out lp_solve's comments. Within one kind, the mark of the other means nothing.
fn without_comments(mut text: &str) -> String {
    memory::claim_transient(text.len());
    let mut code = String::with_capacity(text.len());
    while let Some((before, after)) = text.split_once('/') {
        code.push_str(before);
        text = match after.as_bytes() {
            [b'/', ..] => after.find('\n').map_or("", |end| &after[end..]),
            [b'*', ..] => after[1..].split_once("*/").map_or("", |(_, rest)| rest),
            _ => {
                code.push('/');
                after
            }
        };
    }
    code + text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_is_told_by_its_content() {
        for (text, language) in [
            ("* note\nNAME x\nROWS\n N cost\n", Language::Mps),
            ("OBJSENSE\n MAX\nrows\n n cost\n", Language::Mps),
            ("NAME x\n N cost\nCOLUMNS\n", Language::Mps),
            ("NAME: a, b\nvar:1 lte:0\n", Language::Lp261),
            ("FUNCTION:MAX:5x * a, b\n", Language::Lp261),
            (
                "\\ note\nMaximize\n obj: x\nSubject To\n c: x <= 1\nEnd\n",
                Language::CplexLp,
            ),
            ("min\n x\nst\n x >= 1\n", Language::CplexLp),
            ("/* note; */ max: 3x;\nc: x <= 4; // note\n", Language::LpSolve),
            ("max: 3x;\nc: x <= 4\n", Language::LpSolve),
            ("//*****\n// from plans/*.lp\nmax: 3x;\nc: x <= 4;\n", Language::LpSolve),
            ("/* a /* b // c */ max: 3x;\nc: x <= 4;\n", Language::LpSolve),
            ("Min\n x\nst\n var: x >= 1\n max: x <= 2\nEnd\n", Language::CplexLp),
            ("TITLE: max: a, b\nVAR: 1 LTE: 0\n", Language::Lp261),
            ("max: 3x\n + y;\nvar: x\n <= 4;\n", Language::LpSolve),
            ("3 x;\nc: x <= 4;\n", Language::LpSolve),
        ] {
            assert_eq!(detect(text), Some(language), "{text}");
        }
    }

    #[test]
    fn a_table_is_no_language() {
        for text in [
            "",
            "NAME\tx\ty\nMAX\t1\t2\nROWS\t1\t1\t<=\t4\n",
            "Title: plan\nObjective function:\n,x\nMax:,1\nc,1,<=,4\n",
            "Maximize profit\n\tx\nMAX\t1\nSubject to\nc\t1\t<=\t4\n",
            ";x;;\nc;1;<=;4\nMax:;1;;\n",
            "VAR:,1,LTE:,0\nFUNCTION:,MAX:,1,x\n",
            "\"TITLE: a, b\"\nVAR: 1 LTE: 0\n",
        ] {
            assert_eq!(detect(text), None, "{text}");
        }
    }
}
