//! How one pass goes about its work. No one choice suits all problems, so each pass draws its own.

/// Exchanges can also join paths, and so they get a turn even where all relations are binomials.
pub const MOST_CHANCE_OF_PATHS: f64 = 0.8;
const CHANCE_OF_ONE_PIECE: f64 = 0.5;
const CHANCE_TO_STRIP: f64 = 0.8;
const CHANCE_OF_ALL_WORDS: f64 = 0.8;
const LEAST_PIECE_SIZE: usize = 4;
const MOST_HALVINGS: u32 = 2;
/// A pool opens its words by rising *cost*. Each multiple on the way to a word adds this to its cost.
pub const COST_OF_STEP: i32 = 4;
const COSTS_OF_LETTER: [i32; 6] = [1, 2, 4, 8, 16, 32];

#[derive(Clone, Copy)]
pub struct Plan {
    /// Whether the pieces are paths, and their pools have only binomials.
    pub by_paths: bool,
    pub piece_size: usize,
    /// Whether a piece is rid of the letters that all its words start or end with.
    pub strips: bool,
    /// How often the work of the pass is halved.
    pub halvings: u32,
    /// Whether a pool grows from all words of a piece, or from those of its sum alone.
    pub from_all_words: bool,
    /// What each letter adds to the cost of a word that it has gained on its way. Short words are few,
    /// so that is where ways meet.
    pub cost_of_letter: i32,
    /// What each letter adds to the cost of a word that the pool starts from.
    pub cost_of_first_letter: i32,
}

impl Plan {
    /// For a derivation with so many terms.
    pub fn draw(by_paths: bool, length: usize, random: &mut fastrand::Rng) -> Self {
        let doublings = random.u32(..=(length / LEAST_PIECE_SIZE).max(1).ilog2());
        let is_one_piece = random.f64() < CHANCE_OF_ONE_PIECE;
        let cost_of_letter = COSTS_OF_LETTER[random.u32(..COSTS_OF_LETTER.len() as u32) as usize];
        Self {
            by_paths,
            piece_size: if is_one_piece { length } else { LEAST_PIECE_SIZE << doublings },
            strips: random.f64() < CHANCE_TO_STRIP,
            halvings: random.u32(..=MOST_HALVINGS),
            from_all_words: random.f64() < CHANCE_OF_ALL_WORDS,
            cost_of_letter,
            cost_of_first_letter: if random.bool() { cost_of_letter } else { 0 },
        }
    }
}
