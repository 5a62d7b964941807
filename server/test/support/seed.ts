import fc from "fast-check";

// Every run tries the same cases; set TUGAME_SEED to explore others.
fc.configureGlobal({ seed: Number(process.env.TUGAME_SEED ?? 2303) });
