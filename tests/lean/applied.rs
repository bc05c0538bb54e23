//! The theorems can be used: their hypotheses are met in concrete rings and monoids.

use crate::{export, lean};

#[track_caller]
fn accepts(file: String, uses: &str) {
    assert_eq!(lean(&(file + uses)).expect(0, &[]).out, "");
}

#[test]
fn to_the_integers_and_to_a_prime_field() {
    let file = export("x, y\nx*y = 3*y*x, x^2 = y^2", "prove --query x^3");
    let uses = "
example (a b : Int) (first : a * b = 3 * b * a) (second : a ^ 2 = b ^ 2) : a ^ 3 = 0 :=
  query_1 a b (by omega) first second
example (a b : Fin 7) (first : a * b = 3 * b * a) (second : a ^ 2 = b ^ 2) : a ^ 3 = 0 :=
  query_1 a b (by decide) first second
";
    accepts(file, uses);
}

#[test]
fn at_a_value_of_a_parameter() {
    let file = export("x, y\nparameters: q\ny*x = q*x*y, x^2 = 1", "prove --query y");
    let uses = "
example (a b : Int) (first : b * a = 2 * a * b) (second : a ^ 2 = 1) : b = 0 :=
  query_1 2 a b (Int.mul_comm 2) (by omega) first second
";
    accepts(file, uses);
}

#[test]
fn two_files_fit_into_one_that_has_a_universe() {
    let file = export("x\nx^2 = 2*x", "prove --query 'x^50 = 2^49*x'");
    let both = format!("universe u\nnamespace A\n{file}end A\nnamespace B\n{file}end B\n");
    accepts(both, "example (R : Type u) [Lean.Grind.Ring R] (x : R) := A.query_1 x\n");
}

#[test]
fn a_theorem_on_monoids_to_functions_and_to_any_ring() {
    let file = export("monoid <a, b | a^2 = b^2 = (ab)^3 = 1>", "prove --query 'aba = bab'");
    let uses = "
instance : Mul (Nat → Nat) := ⟨Function.comp⟩
instance : One (Nat → Nat) := ⟨id⟩
instance : Std.Associative (α := Nat → Nat) (· * ·) := ⟨fun _ _ _ => rfl⟩
instance : Std.LawfulIdentity (α := Nat → Nat) (· * ·) 1 where
  left_id _ := rfl
  right_id _ := rfl
example (f g : Nat → Nat) (hf : f ∘ f = id) (hg : g ∘ g = id) (h : f ∘ g ∘ f ∘ g ∘ f ∘ g = id) :
    g ∘ f ∘ g = f ∘ g ∘ f := (query_1 f g hf hg h).symm
example (R : Type 1) [Lean.Grind.Ring R] (a b : R) (ha : a * a = 1) (hb : b * b = 1)
    (h : a * b * a * b * a * b = 1) : a * b * a = b * a * b := query_1 a b ha hb h
";
    accepts(file, uses);
}
