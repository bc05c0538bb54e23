//! What is measured.

/// The system, the degree, and the nonzero pairs, zero pairs and terms that it has under `dopot`.
pub const TABLE_1: [(&str, u64, [usize; 3]); 15] = [
    ("metab3", 15, [43, 8, 46_753]),
    ("P6", 11, [235, 0, 527_843]),
    ("P6", 12, [415, 0, 2_333_273]),
    ("lp1", 16, [670, 0, 2_038_732]),
    ("lp1", 17, [1005, 0, 6_481_179]),
    ("amrhein", 9, [28, 0, 141_426]),
    ("amrhein", 10, [30, 0, 541_957]),
    ("cyclic5", 10, [153, 0, 1_161_795]),
    ("cyclic5", 11, [245, 0, 4_889_087]),
    ("cyclic6", 9, [103, 0, 1_905_389]),
    ("cyclic6", 10, [166, 0, 9_825_937]),
    ("eco6", 13, [922, 197, 1_752_420]),
    ("becker-niermann", 29, [21, 0, 785_454]),
    ("becker-niermann", 33, [23, 0, 2_621_503]),
    ("vermeer", 16, [1752, 1128, 1_936_314]),
];

/// The system, the degree, and the size of the reduced basis.
pub const HOMOGENEOUS: [(&str, u64, u64); 9] = [
    ("P6", 12, 22),
    ("lp1", 15, 171),
    ("braid3", 11, 726),
    ("braidXY", 11, 577),
    ("4nilp5s", 8, 1415),
    ("lascala-neuh", 10, 3526),
    ("lv2", 30, 814),
    ("serre-e6", 14, 79),
    ("serre-ha11", 15, 109),
];

/// The system, the degree, our flags, and the seconds that f4ncgb's README gives.
pub const RECORDS: [(&str, u64, &str, f64); 9] = [
    // Its pairs take 2 GB at degree 9, and each degree multiplies that by eight.
    ("4nilp5s", 10, "--no-pairs", 98.0),
    ("braid3", 16, "", 66.0),
    ("braidXY", 12, "", 47.0),
    ("lascala-neuh", 13, "", 11.0),
    ("lv2", 100, "", 41.0),
    ("serre-e6", 17, "", 115.0),
    ("serre-ha11", 17, "", 22.0),
    ("braidX", 18, "", 1492.0),
    ("holt", 17, "", 26_587.0),
];

/// The example, the degree bound that Singular is given, and the size of the complete basis.
pub const ALGEBRAS: [(&str, u64, u64); 7] = [
    ("weyl-e6", 24, 50),
    ("bmw-a3", 12, 89),
    ("sl2-e2", 6, 8),
    ("cola-gene", 8, 6),
    ("serre-trivial", 12, 6),
    ("tapas", 90, 8),
    ("exp-growth", 8, 2),
];

pub const ANY_ORDER: &str = "--any-order";

/// The system, our flags, the size of the basis where it is known, and the dimension.
pub const PRESENTATIONS: [(&str, &str, Option<u64>, &str); 12] = [
    ("m11", "", Some(1731), "7920"),
    ("weyl-e8", "", Some(190), "696729600"),
    ("fibonacci-2-7", "", Some(197), "29"),
    ("order-84", "", Some(90), "84"),
    ("g32", "", Some(7354), "155520"),
    ("fomin-kirillov-5", "", Some(325), "8294400"),
    // The size of the basis depends on the order that is picked.
    ("fomin-kirillov-5", ANY_ORDER, None, "8294400"),
    ("quantum-s8", "", Some(1214), "infinite"),
    ("quantum-fano", "", None, "168"),
    ("quantum-u37", "", None, "5040"),
    ("nichols-aff7", "", None, "326592"),
    ("cubic-hecke-5", "", None, "155520"),
];

/// The system, the degree, the size of the basis where it is known, and the number of normal words.
/// Sklyanin's algebra has as many as the polynomial ring. Its degree 12 shows how lifting scales.
/// The affine row has a partial basis, and so no count of words.
pub const LIFTING: [(&str, u64, Option<u64>, u64); 9] = [
    ("quadrics", 7, Some(44), 35),
    ("dense-4-6", 5, None, 35),
    ("dense-4-7", 5, None, 22),
    ("dense-4-5", 5, None, 125),
    ("dense-5-10", 4, None, 46),
    ("affine-4-6", 4, None, 0),
    ("serre-f4", 15, Some(43), 198_930),
    ("sklyanin-4", 11, Some(99), 1365),
    ("sklyanin-4", 12, None, 1820),
];

pub const LARGE: [(&str, u64); 4] = [("lp1", 17), ("cyclic6", 10), ("eco6", 13), ("vermeer", 16)];

/// Each system at two degrees, with its module order. The second has 4 to 19 times the terms.
pub const GROWTH: [(&str, [u64; 2], &str); 3] = [
    ("P6-long", [10, 12], "dopot"),
    ("braid3", [12, 16], "dopot"),
    ("lascala-neuh", [9, 20], "schreyer"),
];
