# Turns the rows that render.sh measures into Markdown tables. A row has:
#   1 frame, 2 pixels compared, 3 off, 4 off by over 8, 5 squared error, 6 and 7 the peer's 3 and 4,
#   8 peak KiB, 9 our ms, 10 the peer's ms, 11 and 12 our 3 and 4 with --rounding psp

function psnr(pixels, squares) {
    return squares == 0 ? exact_psnr : 10 * log(255 * 255 * 3 * pixels / squares) / log(10)
}

function decibels(value) {
    return value >= exact_psnr ? "exact" : sprintf("%.1f", value)
}

function median(values, count,    i, j, swap) {
    for (i = 2; i <= count; i++)
        for (j = i; j > 1 && values[j - 1] > values[j]; j--) {
            swap = values[j]; values[j] = values[j - 1]; values[j - 1] = swap
        }
    return (values[int((count + 1) / 2)] + values[int(count / 2) + 1]) / 2
}

BEGIN { exact_psnr = 999 }

{
    split($1, path, "/")
    folder = path[1]; pixels = $2; off = $3; far_off = $4; mib = $8 / 1024
    within = 100 * (pixels - far_off) / pixels
    row = "| " path[2] " | "
    if (mib > most_mib) most_mib = mib
}

folder == "hardware" {
    pictures++; exact += off == 0; peer_exact += $6 == 0
    total_off += off; total_far_off += far_off; peer_off += $6; peer_far_off += $7
    psp_exact += $11 == 0; psp_off += $11; psp_far_off += $12
    hardware = hardware row sprintf("%d | %d | %d | %d | %d | %d | %.0f |\n",
        off, far_off, $6, $7, $11, $12, mib)
    next
}

{
    frames++; near += within >= 99; psp_near += 100 * $12 <= pixels
    row = row sprintf("%.2f | %s | %.0f |", within, decibels(psnr(pixels, $5)), mib)
}

folder == "homebrew" { homebrew = homebrew row "\n" }

folder == "games" {
    psnrs[++game_count] = psnr(pixels, $5)
    log_ours += log($9); log_peer += log($10)
    if (game_count == 1 || $10 / $9 < least_gain) least_gain = $10 / $9
    games = games row sprintf(" %.2f | %.2f | %.1f |\n", $9, $10, $10 / $9)
}

END {
    print "| Figure | gescope | PPSSPP 1.20.4 | Target |\n|---|---|---|---|"
    printf "| hardware/ pictures exact, of %d | %d | %d | 18 |\n", pictures, exact, peer_exact
    printf "| hardware/ pixels off | %d | %d | |\n", total_off, peer_off
    printf "| hardware/ pixels off by more than 8 | %d | %d | fewer |\n", total_far_off, peer_far_off
    printf "| games/ and homebrew/ frames with 99%% of pixels within 8, of %d | %d | | %d |\n",
        frames, near, frames - 1
    printf "| games/ median PSNR, dB | %s | | 45 |\n", decibels(median(psnrs, game_count))
    printf "| games/ replay, geometric mean, ms | %.2f | %.2f (%s) | |\n", exp(log_ours / game_count),
        exp(log_peer / game_count), side_by_side ? "side by side" : "from index.tsv"
    printf "| Times as fast, geometric mean | %.2f | | 3 |\n", exp((log_peer - log_ours) / game_count)
    printf "| Times as fast, on the worst frame | %.2f | | 1 |\n", least_gain
    printf "| Most memory for a process, MiB | %.0f | | under 100 |\n", most_mib

    print "\n| With `--rounding psp` | gescope |\n|---|---|"
    printf "| hardware/ pictures exact | %d |\n| hardware/ pixels off | %d |\n", psp_exact, psp_off
    printf "| hardware/ pixels off by more than 8 | %d |\n", psp_far_off
    printf "| games/ and homebrew/ frames with 99%% of pixels within 8 | %d |\n", psp_near

    print "\n| hardware/ | Off | Over 8 | PPSSPP off | PPSSPP over 8 | `psp` off | `psp` over 8 | MiB |"
    printf "|---|--:|--:|--:|--:|--:|--:|--:|\n%s", hardware
    print "\n| games/ | Within 8, % | PSNR, dB | MiB | ms | PPSSPP ms | Times as fast |"
    printf "|---|--:|--:|--:|--:|--:|--:|\n%s", games
    printf "\n| homebrew/ | Within 8, %% | PSNR, dB | MiB |\n|---|--:|--:|--:|\n%s", homebrew
}
