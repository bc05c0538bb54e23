//! Gathers the events that some rules rest on, and decides which of them become facts.

use super::event::EventId;
use super::history::{Citation, Cited, End, History};
use super::table::ROOT;
use crate::engine::search::setting::{Halt, Setting};
use sigcert_format::Word;
use std::ops::Range;

/// A fact costs about as much as so many steps.
const STEPS_PER_FACT: u32 = 6;
/// An argument is written out where it is used only up to this size and depth. The words to the
/// right of its steps grow with the depth.
const MOST_STEPS: u32 = 64;
const MOST_DEPTH: u32 = 16;

/// The proof of an event.
pub struct Argument {
    pub event: EventId,
    /// What equals the event's target.
    pub subject: End,
    pub citations: Range<usize>,
    uses: u32,
    /// If not, it is written out wherever it is cited.
    pub is_fact: bool,
}

pub struct Arguments<'a> {
    pub history: History<'a>,
    /// Each with its citations.
    pub rules: Vec<(&'a [Word; 2], Range<usize>)>,
    pub list: Vec<Argument>,
    /// For each event, its place in the list, counted from 1; or 0.
    places: Vec<u32>,
}

impl<'a> Arguments<'a> {
    pub fn new(history: History<'a>) -> Self {
        let places = vec![0; history.table.event_count()];
        Self { history, rules: Vec::new(), list: Vec::new(), places }
    }

    pub fn place(&self, event: EventId) -> usize {
        self.places[event as usize] as usize - 1
    }

    /// Adds a rule with all that it rests on. If that takes more than so many citations in all, it
    /// is left out, and no other may be added.
    pub fn add(&mut self, rule: &'a [Word; 2], setting: Setting, most: u64) -> Result<(), Halt> {
        let known = self.list.len();
        let own = self.citing(|history| history.explain_words([&rule[0], &rule[1]])).1;
        let mut next = own.start;
        while let Some(&Citation { cited, left, .. }) = self.history.citations.get(next) {
            setting.poll()?;
            if self.history.citations.len() as u64 > most {
                self.list.truncate(known);
                return Err(Halt::OverBudget);
            }
            if let Cited::Event(event) = cited {
                let argument = self.argument(event);
                argument.uses += 1;
                // A step has a word on its left, but not a product of two.
                argument.is_fact |= left != ROOT;
            }
            next += 1;
        }
        self.rules.push((rule, own));
        Ok(())
    }

    fn citing<T>(&mut self, explain: impl FnOnce(&mut History) -> T) -> (T, Range<usize>) {
        let first = self.history.citations.len();
        (explain(&mut self.history), first..self.history.citations.len())
    }

    fn argument(&mut self, event: EventId) -> &mut Argument {
        if self.places[event as usize] == 0 {
            let (subject, citations) = self.citing(|history| history.explain(event));
            self.list.push(Argument { event, subject, citations, uses: 0, is_fact: false });
            self.places[event as usize] = self.list.len() as u32;
        }
        let place = self.place(event);
        &mut self.list[place]
    }

    /// Puts each argument after those that it cites, and makes facts of the long and the much used.
    pub fn settle(&mut self) {
        self.list.sort_unstable_by_key(|argument| argument.event);
        for (argument, place) in self.list.iter().zip(1..) {
            self.places[argument.event as usize] = place;
        }
        // The steps and the depth of what citing each argument writes.
        let mut sizes = Vec::<(u32, u32)>::with_capacity(self.list.len());
        for place in 0..self.list.len() {
            let size = |citation: &Citation| match citation.cited {
                Cited::Relation(_) => (1, 0),
                Cited::Event(event) => sizes[self.place(event)],
            };
            let parts = self.history.citations[self.list[place].citations.clone()].iter().map(size);
            let (steps, depth) = parts.fold((0u32, 0), |(steps, depth), part| {
                (steps.saturating_add(part.0), depth.max(part.1 + 1))
            });
            let argument = &mut self.list[place];
            let saved = (argument.uses - 1).saturating_mul(steps.saturating_sub(1));
            argument.is_fact |= saved > STEPS_PER_FACT || steps > MOST_STEPS || depth > MOST_DEPTH;
            sizes.push(if argument.is_fact { (1, 0) } else { (steps, depth) });
        }
    }
}
