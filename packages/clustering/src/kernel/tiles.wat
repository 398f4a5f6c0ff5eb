;; Squared Euclidean distances, many pairs at a time. script-kernel.ts does the same in JavaScript.
;; After a change, `npm run kernel` in this package writes tiles-bytes.ts again.
;;
;; Points come in panels of eight: the eight values on axis 0, then those on axis 1, and so on.
;; Each pair has a lane of its own, so its sum runs in axis order, as that of a plain loop does.
(module
  (import "kernel" "memory" (memory 0))

  ;; Pairs the panel at $column with each panel from $row up to $end. Each point of those gets eight
  ;; sums, which are written at $out, and then $stride further on. All arguments are in bytes.
  (func (export "tiles")
    (param $row i32) (param $end i32) (param $column i32) (param $panel i32) (param $out i32) (param $stride i32)
    (local $point i32)
    (loop $panels
      (local.set $point (local.get $row))
      (loop $points
        (call $twoByEight
          (local.get $point) (local.get $column) (i32.add (local.get $column) (local.get $panel))
          (local.get $out) (i32.add (local.get $out) (local.get $stride)))
        (local.set $out (i32.add (local.get $out) (i32.shl (local.get $stride) (i32.const 1))))
        (local.set $point (i32.add (local.get $point) (i32.const 16)))
        (br_if $points (i32.lt_u (local.get $point) (i32.add (local.get $row) (i32.const 64)))))
      (local.set $row (i32.add (local.get $row) (local.get $panel)))
      (br_if $panels (i32.lt_u (local.get $row) (local.get $end)))))

  ;; Pairs two neighbours in a panel, a and b, with the panel that lies from $at up to $last.
  (func $twoByEight (param $point i32) (param $at i32) (param $last i32) (param $outA i32) (param $outB i32)
    (local $a v128) (local $b v128) (local $others v128) (local $gap v128)
    (local $a0 v128) (local $a1 v128) (local $a2 v128) (local $a3 v128)
    (local $b0 v128) (local $b1 v128) (local $b2 v128) (local $b3 v128)
    (loop $axes
      (local.set $a (v128.load64_splat (local.get $point)))
      (local.set $b (v128.load64_splat offset=8 (local.get $point)))

      (local.set $others (v128.load (local.get $at)))
      (local.set $gap (f64x2.sub (local.get $a) (local.get $others)))
      (local.set $a0 (f64x2.add (local.get $a0) (f64x2.mul (local.get $gap) (local.get $gap))))
      (local.set $gap (f64x2.sub (local.get $b) (local.get $others)))
      (local.set $b0 (f64x2.add (local.get $b0) (f64x2.mul (local.get $gap) (local.get $gap))))

      (local.set $others (v128.load offset=16 (local.get $at)))
      (local.set $gap (f64x2.sub (local.get $a) (local.get $others)))
      (local.set $a1 (f64x2.add (local.get $a1) (f64x2.mul (local.get $gap) (local.get $gap))))
      (local.set $gap (f64x2.sub (local.get $b) (local.get $others)))
      (local.set $b1 (f64x2.add (local.get $b1) (f64x2.mul (local.get $gap) (local.get $gap))))

      (local.set $others (v128.load offset=32 (local.get $at)))
      (local.set $gap (f64x2.sub (local.get $a) (local.get $others)))
      (local.set $a2 (f64x2.add (local.get $a2) (f64x2.mul (local.get $gap) (local.get $gap))))
      (local.set $gap (f64x2.sub (local.get $b) (local.get $others)))
      (local.set $b2 (f64x2.add (local.get $b2) (f64x2.mul (local.get $gap) (local.get $gap))))

      (local.set $others (v128.load offset=48 (local.get $at)))
      (local.set $gap (f64x2.sub (local.get $a) (local.get $others)))
      (local.set $a3 (f64x2.add (local.get $a3) (f64x2.mul (local.get $gap) (local.get $gap))))
      (local.set $gap (f64x2.sub (local.get $b) (local.get $others)))
      (local.set $b3 (f64x2.add (local.get $b3) (f64x2.mul (local.get $gap) (local.get $gap))))

      (local.set $point (i32.add (local.get $point) (i32.const 64)))
      (local.set $at (i32.add (local.get $at) (i32.const 64)))
      (br_if $axes (i32.lt_u (local.get $at) (local.get $last))))

    (v128.store (local.get $outA) (local.get $a0))
    (v128.store offset=16 (local.get $outA) (local.get $a1))
    (v128.store offset=32 (local.get $outA) (local.get $a2))
    (v128.store offset=48 (local.get $outA) (local.get $a3))
    (v128.store (local.get $outB) (local.get $b0))
    (v128.store offset=16 (local.get $outB) (local.get $b1))
    (v128.store offset=32 (local.get $outB) (local.get $b2))
    (v128.store offset=48 (local.get $outB) (local.get $b3)))

  ;; Pairs the point that lies from 0 up to $last with each panel from $at up to $end. The sums,
  ;; or with $roots their square roots, are written from $out on. The other arguments are in bytes.
  (func (export "row") (param $at i32) (param $end i32) (param $last i32) (param $out i32) (param $roots i32)
    (local $axis i32) (local $value v128) (local $gap v128)
    (local $sum0 v128) (local $sum1 v128) (local $sum2 v128) (local $sum3 v128)
    (loop $panels
      (local.set $sum0 (local.tee $sum1 (local.tee $sum2 (local.tee $sum3 (v128.const f64x2 0 0)))))
      (local.set $axis (i32.const 0))
      (loop $axes
        (local.set $value (v128.load64_splat (local.get $axis)))
        (local.set $gap (f64x2.sub (local.get $value) (v128.load (local.get $at))))
        (local.set $sum0 (f64x2.add (local.get $sum0) (f64x2.mul (local.get $gap) (local.get $gap))))
        (local.set $gap (f64x2.sub (local.get $value) (v128.load offset=16 (local.get $at))))
        (local.set $sum1 (f64x2.add (local.get $sum1) (f64x2.mul (local.get $gap) (local.get $gap))))
        (local.set $gap (f64x2.sub (local.get $value) (v128.load offset=32 (local.get $at))))
        (local.set $sum2 (f64x2.add (local.get $sum2) (f64x2.mul (local.get $gap) (local.get $gap))))
        (local.set $gap (f64x2.sub (local.get $value) (v128.load offset=48 (local.get $at))))
        (local.set $sum3 (f64x2.add (local.get $sum3) (f64x2.mul (local.get $gap) (local.get $gap))))

        (local.set $at (i32.add (local.get $at) (i32.const 64)))
        (local.set $axis (i32.add (local.get $axis) (i32.const 8)))
        (br_if $axes (i32.lt_u (local.get $axis) (local.get $last))))

      (if (local.get $roots)
        (then
          (local.set $sum0 (f64x2.sqrt (local.get $sum0)))
          (local.set $sum1 (f64x2.sqrt (local.get $sum1)))
          (local.set $sum2 (f64x2.sqrt (local.get $sum2)))
          (local.set $sum3 (f64x2.sqrt (local.get $sum3)))))
      (v128.store (local.get $out) (local.get $sum0))
      (v128.store offset=16 (local.get $out) (local.get $sum1))
      (v128.store offset=32 (local.get $out) (local.get $sum2))
      (v128.store offset=48 (local.get $out) (local.get $sum3))
      (local.set $out (i32.add (local.get $out) (i32.const 64)))
      (br_if $panels (i32.lt_u (local.get $at) (local.get $end))))))
