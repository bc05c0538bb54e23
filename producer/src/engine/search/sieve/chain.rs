//! Where no rule has more than two terms, a word reduces through a chain of single words. So it is
//! rewritten in place, with no sum and no table of words.

use super::{Aim, End, Sifted};
use crate::algebra::words::{Alphabet, Monomial, ROOT};
use crate::engine::search::kernel::Rules;
use crate::engine::search::rewriting::{Item, Rewriting};
use crate::engine::search::setting::Halt;
use sigcert_format::{Letter, Word};
use std::ops::Range;

/// A chain can be exponentially long, so it looks for a stop after so many steps.
const STEPS_PER_POLL: u64 = 1 << 12;
/// Under a wreath order, looking ahead may read this many letters of an item, times the square of
/// the level. Rules that come later often make a longer chain short.
const PATIENCE: u64 = 64;

pub struct Chains {
    /// By the rule's number.
    steps: Vec<Step>,
    /// The letters of the tails, each backwards.
    tails: Vec<Letter>,
    /// For each end and letter, a letter that cancels it when put at that end.
    inverses: [Vec<Option<Letter>>; 2],
}

/// A leading word of this length is `factor` times a tail. The factor is 0 if there is none.
#[derive(Clone, Default)]
struct Step {
    length: u32,
    tail: Range<u32>,
    factor: u64,
}

/// The polynomial Σ `values[i]`·`words[i]`, where a value may be 0.
#[derive(Default)]
struct Binomial {
    words: [Word; 2],
    values: [u64; 2],
}

impl Chains {
    pub fn new<W: Monomial>(rewriting: &Rewriting<W>) -> Option<Self> {
        let alphabet = &rewriting.setting.task.alphabet;
        let mut chains = Self {
            steps: vec![Step::default(); rewriting.rules.len()],
            tails: Vec::new(),
            inverses: [(); 2].map(|()| vec![None; alphabet.size()]),
        };
        let mut tail = Word::new();
        for (number, rule) in rewriting.in_use() {
            let node = rewriting.nodes().get(rule.node);
            tail.clear();
            let factor = match (&node.words[..], &node.values[..]) {
                ([_], _) => 0,
                ([_, word], [_, value]) => {
                    word.spell(alphabet, &mut tail);
                    // A small prime may divide a coefficient of a resumed basis.
                    (rewriting.setting.field.prime - value) % rewriting.setting.field.prime
                }
                _ => return None,
            };
            if let ([left, right], [], 1..) = (&rule.lead[..], &tail[..], factor) {
                chains.inverses[End::Right as usize][usize::from(*left)] = Some(*right);
                chains.inverses[End::Left as usize][usize::from(*right)] = Some(*left);
            }
            let start = chains.tails.len() as u32;
            chains.tails.extend(tail.iter().rev());
            let tail = start..chains.tails.len() as u32;
            chains.steps[number as usize] = Step { length: rule.lead.len() as u32, tail, factor };
        }
        // The empty leading word ends nowhere, so a chain would miss it.
        (!rewriting.leads.ends_in_match(ROOT)).then_some(chains)
    }

    pub fn sift<W: Monomial>(
        &self,
        rewriting: &Rewriting<W>,
        items: &[Item],
        aim: Aim,
    ) -> Result<Vec<Sifted>, Halt> {
        let mut walk = Walk {
            chains: self,
            rewriting,
            unread: Word::new(),
            states: Vec::new(),
            spare: Binomial::default(),
            letters: 0,
            most_letters: rewriting.setting.budget,
        };
        let mut binomial = Binomial::default();
        let sifted = items.iter().map(|&item| walk.sift(item, &mut binomial, aim)).collect();
        rewriting.nodes().count_work(walk.letters);
        sifted
    }
}

struct Walk<'a, W> {
    chains: &'a Chains,
    rewriting: &'a Rewriting<'a, W>,
    /// The letters still to be read, the next one last.
    unread: Word,
    /// The state after each prefix of what was read, which is normal.
    states: Vec<u32>,
    spare: Binomial,
    letters: u64,
    /// Rewriting is over budget once so many letters have been read.
    most_letters: u64,
}

impl<W: Monomial> Walk<'_, W> {
    fn alphabet(&self) -> &Alphabet {
        &self.rewriting.setting.task.alphabet
    }

    fn sift(&mut self, item: Item, binomial: &mut Binomial, aim: Aim) -> Result<Sifted, Halt> {
        if !self.spell(item, binomial) {
            return Ok(Sifted::Open);
        }
        if !(aim.looks_ahead && self.alphabet().is_wreath()) {
            return self.judge(binomial, aim);
        }
        let budget = self.rewriting.setting.budget;
        let patience = PATIENCE.saturating_mul(aim.level.saturating_add(1).saturating_pow(2));
        self.most_letters = budget.min(self.letters.saturating_add(patience));
        match self.judge(binomial, aim) {
            Err(Halt::OverBudget) if self.letters <= budget => Ok(Sifted::Later(2 * aim.level + 1)),
            result => result,
        }
    }

    fn judge(&mut self, binomial: &mut Binomial, aim: Aim) -> Result<Sifted, Halt> {
        if !self.reduce(binomial)? {
            return Ok(Sifted::Zero);
        }
        if self.alphabet().blocks > 1 && !aim.looks_ahead {
            return Ok(Sifted::Open);
        }
        let mut factors = Vec::new();
        while aim.looks_ahead
            && let Some(factor) = self.shorten(binomial, aim)?
        {
            factors.push(factor);
        }
        Ok(match self.level(binomial, aim) {
            level if level > aim.level => Sifted::Later(level),
            _ => Sifted::Short { lead: binomial.words[0].clone(), factors },
        })
    }

    /// Sets a binomial to an item's polynomial, if that has two terms at most.
    fn spell(&self, item: Item, binomial: &mut Binomial) -> bool {
        binomial.words.iter_mut().for_each(Word::clear);
        binomial.values = [0; 2];
        match item {
            Item::Member(node) => {
                let node = self.rewriting.nodes().get(node);
                for (index, word) in node.words.iter().enumerate().take(2) {
                    word.spell(self.alphabet(), &mut binomial.words[index]);
                    binomial.values[index] = node.values[index];
                }
                node.words.len() <= 2
            }
            Item::Overlap(overlap) => {
                let (left, right) = self.rewriting.margins(overlap);
                let [first, second] =
                    [overlap.first, overlap.second].map(|rule| &self.chains.steps[rule as usize]);
                binomial.words[0].extend(self.tail(first).iter().rev().chain(right));
                binomial.words[1].extend(left.iter().chain(self.tail(second).iter().rev()));
                let prime = self.rewriting.setting.field.prime;
                binomial.values = [first.factor, (prime - second.factor) % prime];
                true
            }
        }
    }

    fn tail(&self, step: &Step) -> &[Letter] {
        &self.chains.tails[step.tail.start as usize..step.tail.end as usize]
    }

    /// Whether anything is left. The leading word then comes first.
    fn reduce(&mut self, binomial: &mut Binomial) -> Result<bool, Halt> {
        let Binomial { words, values } = binomial;
        for (word, value) in words.iter_mut().zip(&mut *values) {
            *value = self.rewrite(word, *value)?;
        }
        if words[0] == words[1] {
            *values = [(values[0] + values[1]) % self.rewriting.setting.field.prime, 0];
        }
        if values[0] == 0 || values[1] != 0 && self.is_below(&words[0], &words[1]) {
            words.swap(0, 1);
            values.swap(0, 1);
        }
        Ok(values[0] != 0)
    }

    /// That of the rule that a reduced binomial would be.
    fn level(&self, binomial: &Binomial, aim: Aim) -> u64 {
        let [lead, tail] = binomial.words.each_ref().map(|word| self.alphabet().degree(word));
        aim.level_of(self.alphabet(), lead, if binomial.values[1] == 0 { 0 } else { tail })
    }

    fn is_below(&self, u: &[Letter], v: &[Letter]) -> bool {
        self.alphabet().compare(u, v).is_lt()
    }

    /// Replaces the first leading word in a word until there is none. Gives the new coefficient.
    fn rewrite(&mut self, word: &mut Word, mut value: u64) -> Result<u64, Halt> {
        let Rewriting { leads, setting, .. } = self.rewriting;
        // A long word can be read many times with few steps.
        setting.poll()?;
        self.unread.clear();
        self.unread.extend(word.drain(..).rev());
        self.states.clear();
        self.states.push(ROOT);
        let mut state = ROOT;
        let mut steps = 0u64;
        while value != 0
            && let Some(letter) = self.unread.pop()
        {
            self.letters += 1;
            state = leads.step(state, letter);
            let Some(rule) = leads.ending(state) else {
                word.push(letter);
                self.states.push(state);
                continue;
            };
            let Step { length, tail, factor } = &self.chains.steps[rule as usize];
            word.truncate(word.len() + 1 - *length as usize);
            self.states.truncate(word.len() + 1);
            state = self.states[word.len()];
            self.unread
                .extend_from_slice(&self.chains.tails[tail.start as usize..tail.end as usize]);
            if *factor != 1 {
                value = setting.field.multiply(value, *factor);
            }
            steps += 1;
            if steps.is_multiple_of(STEPS_PER_POLL) {
                setting.poll()?;
            }
            if self.letters > self.most_letters {
                return Err(Halt::OverBudget);
            }
        }
        Ok(value)
    }

    /// Cancels a letter at one end of the leading word, if that gives a smaller leading word and no
    /// higher level. The completion would come to that too, but only when the longer rule has its turn.
    fn shorten(
        &mut self,
        binomial: &mut Binomial,
        aim: Aim,
    ) -> Result<Option<(End, Letter)>, Halt> {
        for end in [End::Right, End::Left] {
            let lead = &binomial.words[0];
            let outer = if end == End::Left { lead.first() } else { lead.last() };
            let inverse = outer.and_then(|&x| self.chains.inverses[end as usize][usize::from(x)]);
            let Some(inverse) = inverse else { continue };
            let mut product = std::mem::take(&mut self.spare);
            product.values = binomial.values;
            for (word, factor) in product.words.iter_mut().zip(&binomial.words) {
                word.clone_from(factor);
                word.insert(if end == End::Left { 0 } else { word.len() }, inverse);
            }
            let is_shorter = self.reduce(&mut product)?
                && self.is_below(&product.words[0], lead)
                && self.level(&product, aim) <= self.level(binomial, aim);
            self.spare = product;
            if is_shorter {
                std::mem::swap(binomial, &mut self.spare);
                return Ok(Some((end, inverse)));
            }
        }
        Ok(None)
    }
}
