//! For each word, the multiples that have it.

pub struct Incidence {
    starts: Vec<u32>,
    columns: Vec<u32>,
}

impl Incidence {
    /// `pairs` gives each word with a column that has it, and does so twice.
    pub fn new<I: Iterator<Item = (u32, u32)>>(words: usize, pairs: impl Fn() -> I) -> Self {
        let mut starts = vec![0; words + 1];
        pairs().for_each(|(word, _)| starts[word as usize] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut columns = vec![0; total as usize];
        pairs().for_each(|(word, column)| {
            starts[word as usize] -= 1;
            columns[starts[word as usize] as usize] = column;
        });
        Self { starts, columns }
    }

    pub fn at(&self, word: u32) -> &[u32] {
        &self.columns[self.starts[word as usize] as usize..self.starts[word as usize + 1] as usize]
    }
}
