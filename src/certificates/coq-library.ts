/** The definitions that every Coq file carries, so that it needs only Coq's standard library. */

export const COQ_BASICS = `Require Import List Arith ZArith QArith Qabs Lia.
Import ListNotations.
Open Scope Q_scope.

Definition add (x y : Q) := Qred (x + y).
Definition mul (x y : Q) := Qred (x * y).
Definition of_nat (n : nat) : Q := inject_Z (Z.of_nat n).
Fixpoint pow (x : Q) (n : nat) : Q := match n with O => 1 | S k => mul x (pow x k) end.
Definition total (u : list Q) : Q := fold_right add 0 u.
Definition times (u v : list Q) : list Q := map (fun p => mul (fst p) (snd p)) (combine u v).
Definition dot (u v : list Q) : Q := total (times u v).
Definition at_ (u : list Q) (i : nat) : Q := nth i u 0.

(* |x - y| <= bound. With the bound 0 this is equality. *)
Definition within (bound x y : Q) : bool := Qle_bool (Qabs (x - y)) bound.
Definition positive (x : Q) : bool := negb (Qle_bool x 0).`;

export const COQ_RUNGE_KUTTA = `Definition stages := seq 0 (length b).
Definition apply (u : list Q) : list Q := map (fun row => dot row u) A.
Definition ones : list Q := map (fun _ => 1) b.
Definition c : list Q := apply ones.
Definition a (i j : nat) : Q := at_ (nth i A []) j.

(* A rooted tree is the leaf, or a tree with one more branch on its root. *)
Inductive tree := Leaf | Graft (trunk branch : tree).
Fixpoint size (t : tree) : nat := match t with Leaf => 1 | Graft u v => size u + size v end%nat.

(* A tree's order, its density, its stage vector g and A g. *)
Record data := { order : nat; density : Q; stage : list Q; lifted : list Q }.
Definition leaf : data := {| order := 1; density := 1; stage := ones; lifted := c |}.
Definition graft (u v : data) : data :=
  let n := (order u + order v)%nat in
  let g := times (stage u) (lifted v) in
  {| order := n; density := mul (density u / of_nat (order u)) (density v * of_nat n); stage := g; lifted := apply g |}.
Fixpoint data_of (t : tree) : data := match t with Leaf => leaf | Graft u v => graft (data_of u) (data_of v) end.

(* The order condition of a tree: weights . g = 1 / density. *)
Definition holds (bound : Q) (weights : list Q) (d : data) : bool := within bound (dot weights (stage d)) (/ density d).

(* The data of every tree of order n, with a proof that none is left out. *)
Fixpoint all_data (fuel n : nat) : list data :=
  match fuel with
  | O => []
  | S f =>
    if Nat.eqb n 1 then [leaf]
    else flat_map (fun i => let vs := all_data f (n - i) in flat_map (fun u => map (graft u) vs) (all_data f i)) (seq 1 (n - 1))
  end.

Lemma size_positive t : (1 <= size t)%nat.
Proof. induction t; simpl; lia. Qed.

Lemma all_data_complete t : forall fuel, (size t <= fuel)%nat -> In (data_of t) (all_data fuel (size t)).
Proof.
  induction t as [| u IHu v IHv]; intros [| f] H; cbn [size] in *.
  - lia.
  - left. reflexivity.
  - pose proof (size_positive u). lia.
  - pose proof (size_positive u). pose proof (size_positive v).
    cbn [all_data data_of]. destruct (Nat.eqb_spec (size u + size v) 1); [lia |].
    apply in_flat_map. exists (size u). split; [apply in_seq; lia |].
    apply in_flat_map. exists (data_of u). split; [apply IHu; lia |].
    apply in_map. replace (size u + size v - size u)%nat with (size v) by lia. apply IHv. lia.
Qed.

Lemma by_computation bound weights p :
  forallb (fun n => forallb (holds bound weights) (all_data n n)) (seq 1 p) = true ->
  forall t, (size t <= p)%nat -> holds bound weights (data_of t) = true.
Proof.
  intros H t Ht. pose proof (size_positive t). rewrite forallb_forall in H.
  assert (Hn : In (size t) (seq 1 p)) by (apply in_seq; lia).
  specialize (H _ Hn). rewrite forallb_forall in H. apply H, all_data_complete. lia.
Qed.

(* The k-th equations of Butcher's simplifying assumptions. *)
Definition nodes_to (k : nat) : list Q := map (fun x => pow x k) c.
Definition B (bound : Q) (k : nat) : bool := within bound (dot b (nodes_to (k - 1))) (/ of_nat k).
Definition C (bound : Q) (k : nat) : bool :=
  forallb (fun i => within bound (dot (nth i A []) (nodes_to (k - 1))) (pow (at_ c i) k / of_nat k)) stages.
Definition D (bound : Q) (k : nat) : bool :=
  forallb (fun j => within bound (dot (times b (nodes_to (k - 1))) (map (fun i => a i j) stages))
                                 (at_ b j * (1 - pow (at_ c j) k) / of_nat k)) stages.

Definition M (i j : nat) : Q := Qred (at_ b i * a i j + at_ b j * a j i - at_ b i * at_ b j).`;

export const COQ_MULTISTEP = `Fixpoint factorial (n : nat) : Q := match n with O => 1 | S k => mul (of_nat n) (factorial k) end.
Definition moment (u : list Q) (n : nat) : Q := dot u (map (fun j => pow (of_nat j) n) (seq 0 (length u))) / factorial n.

(* C_q, the coefficient of h^q in rho(e^h) - h^d sigma(e^h), for the last alpha scaled to 1. *)
Definition constant (d : nat) (alpha beta : list Q) (q : nat) : Q :=
  (moment alpha q - (if Nat.ltb q d then 0 else moment beta (q - d))) / last alpha 1.`;
