;; Ranks the candidates around a leaf for each of the leaf's points, four points at a time.
;; rank-kernel.ts says what the words mean. After a change, `npm run wasm` writes rank-bytes.ts again.
(module
  (import "kernel" "memory" (memory 0))

  ;; In bytes, the points lie from 0 on, the candidates from 128 on,
  ;; and the ranks from 1024 on. There must be a candidate. $corner is the far corner of the grid.
  (func (export "rank") (param $pointCount i32) (param $candidateCount i32) (param $corner i32)
    (local $point i32) (local $candidate i32) (local $out i32)
    (local $points v128) (local $gaps v128) (local $word v128) (local $held v128)
    (local $rank0 v128) (local $rank1 v128) (local $rank2 v128) (local $rank3 v128) (local $rank4 v128)
    (local $rank5 v128) (local $rank6 v128) (local $rank7 v128) (local $rank8 v128) (local $rank9 v128)
    (loop $groups
      (local.set $points (v128.load (local.get $point)))
      ;; Every rank starts as the grid's nearest edge, which has the number 127.
      (local.set $gaps (i16x8.min_s (local.get $points) (i16x8.sub (i32x4.splat (local.get $corner)) (local.get $points))))
      (local.set $gaps (i16x8.min_s (local.get $gaps) (i32x4.shr_u (local.get $gaps) (i32.const 16))))
      (local.set $word
        (v128.or
          (i32x4.shl (i32x4.mul (local.get $gaps) (local.get $gaps)) (i32.const 7))
          (v128.const i32x4 127 127 127 127)))
      (local.set $rank0 (local.tee $rank1 (local.tee $rank2 (local.tee $rank3 (local.tee $rank4 (local.get $word))))))
      (local.set $rank5 (local.tee $rank6 (local.tee $rank7 (local.tee $rank8 (local.tee $rank9 (local.get $word))))))

      (local.set $candidate (i32.const 0))
      (loop $candidates
        (local.set $gaps
          (i16x8.sub (local.get $points) (v128.load32_splat offset=128 (i32.shl (local.get $candidate) (i32.const 2)))))
        (local.set $word
          (v128.or
            (i32x4.shl (i32x4.dot_i16x8_s (local.get $gaps) (local.get $gaps)) (i32.const 7))
            (i32x4.splat (local.get $candidate))))
        ;; An insertion sort without branches: each rank keeps the lesser word and passes the other on.
        (local.set $held (local.get $rank0))
        (local.set $rank0 (i32x4.min_s (local.get $held) (local.get $word)))
        (local.set $word (i32x4.max_s (local.get $held) (local.get $word)))
        (local.set $held (local.get $rank1))
        (local.set $rank1 (i32x4.min_s (local.get $held) (local.get $word)))
        (local.set $word (i32x4.max_s (local.get $held) (local.get $word)))
        (local.set $held (local.get $rank2))
        (local.set $rank2 (i32x4.min_s (local.get $held) (local.get $word)))
        (local.set $word (i32x4.max_s (local.get $held) (local.get $word)))
        (local.set $held (local.get $rank3))
        (local.set $rank3 (i32x4.min_s (local.get $held) (local.get $word)))
        (local.set $word (i32x4.max_s (local.get $held) (local.get $word)))
        (local.set $held (local.get $rank4))
        (local.set $rank4 (i32x4.min_s (local.get $held) (local.get $word)))
        (local.set $word (i32x4.max_s (local.get $held) (local.get $word)))
        (local.set $held (local.get $rank5))
        (local.set $rank5 (i32x4.min_s (local.get $held) (local.get $word)))
        (local.set $word (i32x4.max_s (local.get $held) (local.get $word)))
        (local.set $held (local.get $rank6))
        (local.set $rank6 (i32x4.min_s (local.get $held) (local.get $word)))
        (local.set $word (i32x4.max_s (local.get $held) (local.get $word)))
        (local.set $held (local.get $rank7))
        (local.set $rank7 (i32x4.min_s (local.get $held) (local.get $word)))
        (local.set $word (i32x4.max_s (local.get $held) (local.get $word)))
        (local.set $held (local.get $rank8))
        (local.set $rank8 (i32x4.min_s (local.get $held) (local.get $word)))
        (local.set $word (i32x4.max_s (local.get $held) (local.get $word)))
        (local.set $rank9 (i32x4.min_s (local.get $rank9) (local.get $word)))
        (local.set $candidate (i32.add (local.get $candidate) (i32.const 1)))
        (br_if $candidates (i32.lt_u (local.get $candidate) (local.get $candidateCount))))

      (v128.store offset=1024 (local.get $out) (local.get $rank0))
      (v128.store offset=1040 (local.get $out) (local.get $rank1))
      (v128.store offset=1056 (local.get $out) (local.get $rank2))
      (v128.store offset=1072 (local.get $out) (local.get $rank3))
      (v128.store offset=1088 (local.get $out) (local.get $rank4))
      (v128.store offset=1104 (local.get $out) (local.get $rank5))
      (v128.store offset=1120 (local.get $out) (local.get $rank6))
      (v128.store offset=1136 (local.get $out) (local.get $rank7))
      (v128.store offset=1152 (local.get $out) (local.get $rank8))
      (v128.store offset=1168 (local.get $out) (local.get $rank9))
      (local.set $out (i32.add (local.get $out) (i32.const 160)))
      (local.set $point (i32.add (local.get $point) (i32.const 16)))
      (br_if $groups (i32.lt_u (local.get $point) (i32.shl (local.get $pointCount) (i32.const 2)))))))
