//! Flat storage for the rows and columns of the factors.

use crate::base::memory;
use crate::solver::vector::{Entry, make_empty, refill};

/// Lines that are written once, in order.
#[derive(Clone, Debug, Default)]
pub struct Lines {
    starts: Vec<u32>,
    pub entries: Vec<Entry>,
}

impl Lines {
    /// Starts again, with room for so many lines.
    pub fn clear(&mut self, lines: usize) {
        make_empty(&mut self.starts, lines + 1);
        self.starts.push(0);
        make_empty(&mut self.entries, 4 * lines);
    }

    pub fn add_empty(&mut self, lines: usize) {
        self.starts.resize(self.starts.len() + lines, self.entries.len() as u32);
    }

    /// Claims and makes room for so many more entries.
    #[inline]
    pub fn reserve(&mut self, entries: usize) {
        memory::reserve(&mut self.entries, entries);
    }

    #[inline]
    pub fn end_line(&mut self) {
        self.starts.push(self.entries.len() as u32);
    }

    #[inline(always)]
    pub fn line(&self, line: usize) -> &[Entry] {
        &self.entries[self.starts[line] as usize..self.starts[line + 1] as usize]
    }

    pub fn truncate(&mut self, lines: usize) {
        self.starts.truncate(lines + 1);
        self.entries.truncate(self.starts[lines] as usize);
    }

    /// Becomes the transpose of a square matrix.
    pub fn transpose_from(&mut self, other: &Lines) {
        let size = other.starts.len() - 1;
        refill(&mut self.starts, size + 2, 0);
        for entry in &other.entries {
            self.starts[entry.index as usize + 2] += 1;
        }
        for line in 2..size + 2 {
            self.starts[line] += self.starts[line - 1];
        }
        let more = other.entries.len().saturating_sub(self.entries.len());
        memory::reserve(&mut self.entries, more);
        self.entries.resize(other.entries.len(), Entry::default());
        for line in 0..size {
            for entry in other.line(line) {
                let next = &mut self.starts[entry.index as usize + 1];
                self.entries[*next as usize] = Entry::new(line, entry.value);
                *next += 1;
            }
        }
        self.starts.pop();
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: u32,
    len: u32,
    room: u32,
}

/// Lines that grow and shrink. One that outgrows its room moves to the end of the pool.
#[derive(Clone, Debug, Default)]
pub struct GrowingLines<T> {
    spans: Vec<Span>,
    pool: Vec<T>,
    used: usize,
}

impl<T: Copy + Default> GrowingLines<T> {
    /// Starts again with empty lines that have the given room.
    pub fn lay_out(&mut self, rooms: impl IntoIterator<Item = u32>) {
        self.spans.clear();
        let mut start = 0;
        self.spans.extend(rooms.into_iter().map(|room| {
            start += room;
            Span {
                start: start - room,
                len: 0,
                room,
            }
        }));
        self.used = 0;
        self.claim(start as usize);
    }

    fn claim(&mut self, room: usize) -> usize {
        self.used += room;
        if self.pool.len() < self.used {
            let more = self.used + self.used / 4 - self.pool.len();
            memory::reserve(&mut self.pool, more);
            self.pool.resize(self.used + self.used / 4, T::default());
        }
        self.used - room
    }

    pub fn add_line(&mut self) {
        self.spans.push(Span::default());
    }

    pub fn remove_last_line(&mut self) {
        self.spans.pop();
    }

    #[inline(always)]
    pub fn len(&self, line: usize) -> usize {
        self.spans[line].len as usize
    }

    #[inline(always)]
    pub fn line(&self, line: usize) -> &[T] {
        let span = self.spans[line];
        &self.pool[span.start as usize..span.start as usize + span.len as usize]
    }

    #[inline(always)]
    pub fn line_mut(&mut self, line: usize) -> &mut [T] {
        let span = self.spans[line];
        &mut self.pool[span.start as usize..span.start as usize + span.len as usize]
    }

    #[inline(always)]
    pub fn push(&mut self, line: usize, item: T) {
        if self.spans[line].len == self.spans[line].room {
            self.relocate(line);
        }
        let span = &mut self.spans[line];
        self.pool[(span.start + span.len) as usize] = item;
        span.len += 1;
    }

    #[cold]
    fn relocate(&mut self, line: usize) {
        let Span { start, len, .. } = self.spans[line];
        let room = 2 * len + 4;
        let target = self.claim(room as usize);
        self.pool.copy_within(start as usize..(start + len) as usize, target);
        self.spans[line] = Span {
            start: target as u32,
            len,
            room,
        };
    }

    #[inline]
    pub fn pop(&mut self, line: usize) {
        self.spans[line].len -= 1;
    }

    /// Removes an item by moving the line's last one into its place.
    #[inline(always)]
    pub fn swap_remove(&mut self, line: usize, offset: usize) -> T {
        let span = &mut self.spans[line];
        span.len -= 1;
        let last = self.pool[(span.start + span.len) as usize];
        std::mem::replace(&mut self.pool[span.start as usize + offset], last)
    }

    /// Removes the first item that matches.
    #[inline(always)]
    pub fn take(&mut self, line: usize, matches: impl Fn(&T) -> bool) -> Option<T> {
        let offset = self.line(line).iter().position(matches)?;
        Some(self.swap_remove(line, offset))
    }
}
