;; The loops of key-loops.ts, which says what each does. script-loops.ts has them in JavaScript.
;; After a change, `npm run wasm` writes keys-bytes.ts again.
;; Positions and strides are in bytes. Only firstLeast may be given an empty list.
(module
  (import "kernel" "memory" (memory 0))

  (func (export "readColumn")
    (param $madeAt i32) (param $columns i32) (param $chosen i32) (param $length i32)
    (param $since i32) (param $from i32) (param $stride i32) (param $row i32)
    (local $slot i32) (local $end i32)
    ;; List each key's source and target first. Nearly every read misses the cache, and the shorter
    ;; the loop that makes them, the more of them the processor waits for at once.
    (local.set $end (local.get $chosen))
    (loop $slots
      (i32.store (local.get $end) (local.get $from))
      (i32.store offset=4 (local.get $end)
        (i32.add (local.get $row) (i32.shl (i32.load (i32.add (local.get $columns) (local.get $slot))) (i32.const 3))))
      (local.set $end
        (i32.add (local.get $end)
          (i32.shl (i32.gt_s (i32.load (i32.add (local.get $madeAt) (local.get $slot))) (local.get $since)) (i32.const 3))))
      (local.set $from (i32.add (local.get $from) (local.get $stride)))
      (local.set $slot (i32.add (local.get $slot) (i32.const 4)))
      (br_if $slots (i32.lt_u (local.get $slot) (local.get $length))))
    (if (i32.eq (local.get $chosen) (local.get $end)) (then (return)))
    (loop $keys
      (f64.store (i32.load offset=4 (local.get $chosen)) (f64.load (i32.load (local.get $chosen))))
      (local.set $chosen (i32.add (local.get $chosen) (i32.const 8)))
      (br_if $keys (i32.lt_u (local.get $chosen) (local.get $end)))))

  (func (export "moveRow") (param $from i32) (param $to i32) (param $column i32) (param $end i32)
    (loop $keys
      (f64.store (local.get $to)
        (f64.load (i32.add (local.get $from) (i32.shl (i32.load (local.get $column)) (i32.const 3)))))
      (local.set $to (i32.add (local.get $to) (i32.const 8)))
      (local.set $column (i32.add (local.get $column) (i32.const 4)))
      (br_if $keys (i32.lt_u (local.get $column) (local.get $end)))))

  (func (export "firstLeast") (param $key i32) (param $count i32) (param $least f64) (result i32)
    (local $at i32) (local $best i32)
    (local.set $best (i32.const -1))
    (loop $keys
      ;; Few keys are a new least, so most are passed over eight at a time.
      (if (i32.le_u (i32.add (local.get $at) (i32.const 8)) (local.get $count))
        (then
          (if (i64x2.all_true
                (f64x2.ge
                  (f64x2.pmin
                    (f64x2.pmin (v128.load (local.get $key)) (v128.load offset=16 (local.get $key)))
                    (f64x2.pmin (v128.load offset=32 (local.get $key)) (v128.load offset=48 (local.get $key))))
                  (f64x2.splat (local.get $least))))
            (then
              (local.set $key (i32.add (local.get $key) (i32.const 64)))
              (local.set $at (i32.add (local.get $at) (i32.const 8)))
              (br $keys)))))
      (if (i32.lt_u (local.get $at) (local.get $count))
        (then
          (if (f64.lt (f64.load (local.get $key)) (local.get $least))
            (then
              (local.set $least (f64.load (local.get $key)))
              (local.set $best (local.get $at))))
          (local.set $key (i32.add (local.get $key) (i32.const 8)))
          (local.set $at (i32.add (local.get $at) (i32.const 1)))
          (br $keys))))
    (local.get $best))

  (func (export "farthest") (param $kept i32) (param $end i32) (param $gone i32)
    (loop $keys
      (v128.store (local.get $kept) (f64x2.pmax (v128.load (local.get $kept)) (v128.load (local.get $gone))))
      (local.set $gone (i32.add (local.get $gone) (i32.const 16)))
      (local.set $kept (i32.add (local.get $kept) (i32.const 16)))
      (br_if $keys (i32.lt_u (local.get $kept) (local.get $end)))))

  (func (export "mean")
    (param $kept i32) (param $end i32) (param $gone i32) (param $keptWeight f64) (param $goneWeight f64)
    (loop $keys
      (v128.store (local.get $kept)
        (f64x2.div
          (f64x2.add
            (f64x2.mul (f64x2.splat (local.get $goneWeight)) (v128.load (local.get $gone)))
            (f64x2.mul (f64x2.splat (local.get $keptWeight)) (v128.load (local.get $kept))))
          (f64x2.splat (f64.add (local.get $keptWeight) (local.get $goneWeight)))))
      (local.set $gone (i32.add (local.get $gone) (i32.const 16)))
      (local.set $kept (i32.add (local.get $kept) (i32.const 16)))
      (br_if $keys (i32.lt_u (local.get $kept) (local.get $end)))))

  (func (export "ward")
    (param $kept i32) (param $end i32) (param $gone i32) (param $sizes i32)
    (param $keptSize f64) (param $goneSize f64) (param $between f64)
    (local $size v128) (local $share v128) (local $key v128) (local $sum v128)
    (loop $keys
      (local.set $size (v128.load (local.get $sizes)))
      (local.set $share
        (f64x2.div (v128.const f64x2 1 1)
          (f64x2.add (f64x2.splat (f64.add (local.get $goneSize) (local.get $keptSize))) (local.get $size))))

      (local.set $key (v128.load (local.get $gone)))
      (local.set $sum
        (f64x2.mul
          (f64x2.mul
            (f64x2.mul (f64x2.add (local.get $size) (f64x2.splat (local.get $goneSize))) (local.get $share))
            (local.get $key))
          (local.get $key)))
      (local.set $key (v128.load (local.get $kept)))
      (local.set $sum
        (f64x2.add (local.get $sum)
          (f64x2.mul
            (f64x2.mul
              (f64x2.mul (f64x2.add (local.get $size) (f64x2.splat (local.get $keptSize))) (local.get $share))
              (local.get $key))
            (local.get $key))))
      (local.set $key (f64x2.splat (local.get $between)))
      (local.set $sum
        (f64x2.sub (local.get $sum)
          (f64x2.mul (f64x2.mul (f64x2.mul (local.get $size) (local.get $share)) (local.get $key)) (local.get $key))))
      (v128.store (local.get $kept) (f64x2.sqrt (local.get $sum)))

      (local.set $sizes (i32.add (local.get $sizes) (i32.const 16)))
      (local.set $gone (i32.add (local.get $gone) (i32.const 16)))
      (local.set $kept (i32.add (local.get $kept) (i32.const 16)))
      (br_if $keys (i32.lt_u (local.get $kept) (local.get $end))))))
