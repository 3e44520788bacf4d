package chart

import (
	"image/color"
	"math"
)

// The heat maps' palettes, from evenly spaced samples of published colour maps.
var (
	// sequential is viridis, by Nathaniel Smith, Stéfan van der Walt and Eric Firing (CC0).
	sequential = ramp(0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725)
	// diverging is the cool to warm map of Kenneth Moreland (2009), from his paper on diverging maps.
	diverging = ramp(
		0x3b4cc0, 0x4d68d7, 0x6282ea, 0x779af7, 0x8db0fe, 0xa3c2ff, 0xb8d0f9, 0xccd9ee, 0xdddddd,
		0xecd3c5, 0xf5c4ad, 0xf7b194, 0xf49a7b, 0xec7f63, 0xde604d, 0xcb3e38, 0xb40426,
	)
)

// shades is the number of colours in a heat map's palette, after the transparent first.
const shades = 127

func shadeIndex(share float64) uint8 {
	if !(share > 0) {
		return 1
	}
	return 1 + uint8(math.Round(min(share, 1)*(shades-1)))
}

// ramp blends from each sample to the next. They lie close enough for plain RGB to keep the lightness in order.
func ramp(samples ...uint32) color.Palette {
	colours := color.Palette{color.NRGBA{255, 255, 255, 0}}
	for i := range shades {
		before, share := math.Modf((float64(i) + 0.5) / shades * float64(len(samples)-1))
		colours = append(colours, blend(rgb(samples[int(before)]), rgb(samples[int(before)+1]), share))
	}
	return colours
}
