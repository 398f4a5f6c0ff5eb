;; Squared Euclidean distances, many pairs at a time. script-kernel.ts does the same in JavaScript.
;; After a change, `npm run wasm` writes tiles-bytes.ts again.
;;
;; Points come in panels of eight: the eight values on axis 0, then those on axis 1, and so on.
;; Each pair has a lane of its own, so its sum runs in axis order, as that of a plain loop does.
(module
  (import "kernel" "memory" (memory 0))

  ;; Pairs the panel at $column with each panel from $row up to $end. Each point of those gets eight
  ;; sums, which are written at $out, and then $stride further on. All arguments are in bytes.
  (func (export "tiles")
    (param $row i32) (param $end i32) (param $column i32) (param $panel i32) (param $out i32) (param $stride i32)
    (local $half i32)
    (loop $halves
      ;; $half is 0 for the first four points of the row panel, and 32 for the others.
      (call $tile
        (i32.add (local.get $row) (local.get $half)) (local.get $column)
        (local.get $panel) (local.get $out) (local.get $stride))
      (call $tile
        (i32.add (local.get $row) (local.get $half)) (i32.add (local.get $column) (i32.const 32))
        (local.get $panel) (i32.add (local.get $out) (i32.const 32)) (local.get $stride))
      (local.set $out (i32.add (local.get $out) (i32.shl (local.get $stride) (i32.const 2))))
      (br_if $halves (local.tee $half (i32.xor (local.get $half) (i32.const 32))))
      (local.set $row (i32.add (local.get $row) (local.get $panel)))
      (br_if $halves (i32.lt_u (local.get $row) (local.get $end)))))

  ;; Pairs the four points at $row with the four at $column. A larger tile would not fit in the registers.
  (func $tile (param $row i32) (param $column i32) (param $panel i32) (param $out i32) (param $stride i32)
    (local $last i32) (local $value v128) (local $gap v128)
    ;; The first two and the last two points of the column, and their sums for each point of the row.
    (local $low v128) (local $high v128)
    (local $low0 v128) (local $high0 v128)
    (local $low1 v128) (local $high1 v128)
    (local $low2 v128) (local $high2 v128)
    (local $low3 v128) (local $high3 v128)
    (local.set $last (i32.add (local.get $column) (local.get $panel)))
    (loop $axes
      (local.set $low (v128.load (local.get $column)))
      (local.set $high (v128.load offset=16 (local.get $column)))

      (local.set $value (v128.load64_splat offset=0 (local.get $row)))
      (local.set $gap (f64x2.sub (local.get $value) (local.get $low)))
      (local.set $low0 (f64x2.add (local.get $low0) (f64x2.mul (local.get $gap) (local.get $gap))))
      (local.set $gap (f64x2.sub (local.get $value) (local.get $high)))
      (local.set $high0 (f64x2.add (local.get $high0) (f64x2.mul (local.get $gap) (local.get $gap))))

      (local.set $value (v128.load64_splat offset=8 (local.get $row)))
      (local.set $gap (f64x2.sub (local.get $value) (local.get $low)))
      (local.set $low1 (f64x2.add (local.get $low1) (f64x2.mul (local.get $gap) (local.get $gap))))
      (local.set $gap (f64x2.sub (local.get $value) (local.get $high)))
      (local.set $high1 (f64x2.add (local.get $high1) (f64x2.mul (local.get $gap) (local.get $gap))))

      (local.set $value (v128.load64_splat offset=16 (local.get $row)))
      (local.set $gap (f64x2.sub (local.get $value) (local.get $low)))
      (local.set $low2 (f64x2.add (local.get $low2) (f64x2.mul (local.get $gap) (local.get $gap))))
      (local.set $gap (f64x2.sub (local.get $value) (local.get $high)))
      (local.set $high2 (f64x2.add (local.get $high2) (f64x2.mul (local.get $gap) (local.get $gap))))

      (local.set $value (v128.load64_splat offset=24 (local.get $row)))
      (local.set $gap (f64x2.sub (local.get $value) (local.get $low)))
      (local.set $low3 (f64x2.add (local.get $low3) (f64x2.mul (local.get $gap) (local.get $gap))))
      (local.set $gap (f64x2.sub (local.get $value) (local.get $high)))
      (local.set $high3 (f64x2.add (local.get $high3) (f64x2.mul (local.get $gap) (local.get $gap))))

      (local.set $row (i32.add (local.get $row) (i32.const 64)))
      (local.set $column (i32.add (local.get $column) (i32.const 64)))
      (br_if $axes (i32.lt_u (local.get $column) (local.get $last))))

    (v128.store (local.get $out) (local.get $low0))
    (v128.store offset=16 (local.get $out) (local.get $high0))
    (local.set $out (i32.add (local.get $out) (local.get $stride)))
    (v128.store (local.get $out) (local.get $low1))
    (v128.store offset=16 (local.get $out) (local.get $high1))
    (local.set $out (i32.add (local.get $out) (local.get $stride)))
    (v128.store (local.get $out) (local.get $low2))
    (v128.store offset=16 (local.get $out) (local.get $high2))
    (local.set $out (i32.add (local.get $out) (local.get $stride)))
    (v128.store (local.get $out) (local.get $low3))
    (v128.store offset=16 (local.get $out) (local.get $high3)))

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
