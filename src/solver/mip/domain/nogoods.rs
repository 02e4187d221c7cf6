//! Sets of bounds that are known not to hold together. Two bounds of each that do not hold yet are watched.

use super::{Bound, Conflict, Domain, Reason};

/// Longer nogoods seldom apply outside the worker that learnt them.
const MAX_SHARED_LEN: usize = 8;

/// A nogood on the list of a side, with enough beside it to pass it over without a look at its bounds.
#[derive(Clone, Copy, Debug)]
struct Watcher {
    nogood: u32,
    watched: Bound,
    /// Another of its bounds. While that is ruled out, the nogood has nothing to say.
    other: Bound,
}

#[derive(Clone, Debug)]
struct Nogood {
    /// The watched ones come first.
    bounds: Box<[Bound]>,
    last_used: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Nogoods {
    all: Vec<Nogood>,
    /// By side. Empty until there is a nogood.
    watchers: Vec<Vec<Watcher>>,
    /// Beyond this many, the half that has been idle longest is forgotten.
    capacity: usize,
    pending_sides: Vec<u32>,
    /// The first nogood that propagation has not seen.
    unseen: usize,
    /// Bounds that hold everywhere, for the next visit to depth zero.
    facts: Vec<Bound>,
    clock: u64,
    /// What has not been passed to the other workers yet. It is kept from the first call for it on.
    updates: Option<Vec<Vec<Bound>>>,
}

impl Nogoods {
    /// Propagating them should cost no more than the program's own rows do.
    pub fn new(entry_count: usize) -> Self {
        Self {
            capacity: (entry_count / 2).clamp(300, 4000),
            ..Self::default()
        }
    }

    #[inline]
    pub fn notify(&mut self, side: u32) {
        if self
            .watchers
            .get(side as usize)
            .is_some_and(|watchers| !watchers.is_empty())
        {
            self.pending_sides.push(side);
        }
    }

    pub fn clear_pending(&mut self) {
        self.pending_sides.clear();
    }

    pub fn bounds(&self, nogood: u32) -> &[Bound] {
        &self.all[nogood as usize].bounds
    }

    /// Takes bounds of integer columns, the latest first.
    pub fn add(&mut self, bounds: Vec<Bound>, side_count: usize) {
        if let Some(updates) = &mut self.updates
            && bounds.len() <= MAX_SHARED_LEN
        {
            updates.push(bounds.clone());
        }
        self.keep(bounds, side_count);
    }

    fn keep(&mut self, bounds: Vec<Bound>, side_count: usize) {
        match bounds[..] {
            [] => {}
            [only] => self.facts.push(only.negated()),
            _ if self.all.len() >= 2 * self.capacity => {}
            _ => {
                self.clock += 1;
                self.watchers.resize(side_count, Vec::new());
                self.all.push(Nogood {
                    bounds: bounds.into(),
                    last_used: self.clock,
                });
                self.watch(self.all.len() - 1);
            }
        }
    }

    fn watch(&mut self, nogood: usize) {
        let bounds = &self.all[nogood].bounds;
        for (watched, other) in [(bounds[0], bounds[1]), (bounds[1], bounds[0])] {
            self.watchers[watched.side as usize].push(Watcher {
                nogood: nogood as u32,
                watched,
                other,
            });
        }
    }

    fn forget_idle(&mut self) {
        self.all.sort_by_key(|nogood| std::cmp::Reverse(nogood.last_used));
        self.all.truncate(self.capacity / 2);
        for watchers in &mut self.watchers {
            watchers.clear();
        }
        for nogood in 0..self.all.len() {
            self.watch(nogood);
        }
        self.unseen = self.all.len();
    }
}

impl Domain {
    pub fn drain_updates(&mut self) -> Vec<Vec<Bound>> {
        self.nogoods.updates.replace(Vec::new()).unwrap_or_default()
    }

    pub fn merge(&mut self, updates: &[Vec<Bound>]) {
        for bounds in updates.iter() {
            self.nogoods.keep(bounds.clone(), self.root.len());
        }
    }

    /// Goes to depth zero, and applies what has been learnt for good.
    pub fn return_to_root(&mut self) -> Result<(), Conflict> {
        self.backtrack(0);
        if self.nogoods.all.len() > self.nogoods.capacity {
            self.nogoods.forget_idle();
        }
        while let Some(fact) = self.nogoods.facts.pop() {
            self.tighten(fact)?;
        }
        self.propagate()
    }

    pub(super) fn propagate_nogoods(&mut self) -> Result<(), Conflict> {
        while self.nogoods.unseen < self.nogoods.all.len() {
            self.nogoods.unseen += 1;
            self.enforce(self.nogoods.unseen as u32 - 1)?;
        }
        while let Some(side) = self.nogoods.pending_sides.pop() {
            for place in (0..self.nogoods.watchers[side as usize].len()).rev() {
                let Watcher { watched, other, .. } = self.nogoods.watchers[side as usize][place];
                if self.holds(watched) && !self.excludes(other) {
                    self.work += 1;
                    self.revisit(side, place)?;
                }
            }
        }
        Ok(())
    }

    /// Moves a watch off a bound that has come to hold, if there is another to watch.
    fn revisit(&mut self, side: u32, place: usize) -> Result<(), Conflict> {
        let nogood = self.nogoods.watchers[side as usize][place].nogood;
        let bounds = self.nogoods.bounds(nogood);
        let watched = usize::from(bounds[1].side == side);
        if self.excludes(bounds[1 - watched]) {
            self.nogoods.watchers[side as usize][place].other = bounds[1 - watched];
            return Ok(());
        }
        let Some(other) = (2..bounds.len()).find(|&other| !self.holds(bounds[other])) else {
            return self.enforce(nogood);
        };
        let watcher = Watcher {
            nogood,
            watched: bounds[other],
            other: bounds[1 - watched],
        };
        self.nogoods.all[nogood as usize].bounds.swap(watched, other);
        self.nogoods.watchers[side as usize].swap_remove(place);
        self.nogoods.watchers[watcher.watched.side as usize].push(watcher);
        Ok(())
    }

    /// If all bounds but one hold, that one must not.
    fn enforce(&mut self, nogood: u32) -> Result<(), Conflict> {
        let mut open = self
            .nogoods
            .bounds(nogood)
            .iter()
            .copied()
            .filter(|&bound| !self.holds(bound));
        let (first, second) = (open.next(), open.next());
        if second.is_some() || first.is_some_and(|bound| self.excludes(bound)) {
            return Ok(());
        }
        self.nogoods.all[nogood as usize].last_used = self.nogoods.clock;
        self.change(
            first.ok_or(Conflict(Reason::Nogood(nogood)))?.negated(),
            Reason::Nogood(nogood),
        );
        Ok(())
    }
}
