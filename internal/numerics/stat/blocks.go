package stat

// BlockSize returns how many consecutive trial numbers to average for a
// learning curve, given the distinct numbers in order. Up to 60 trials are
// shown singly. More go into blocks of a round size, about 30 blocks at most.
func BlockSize[N int | int32](numbers []N) int {
	const mostSingle, mostBlocks = 60, 30
	if len(numbers) <= mostSingle {
		return 1
	}
	span := int(numbers[len(numbers)-1]) - int(numbers[0]) + 1
	for power := 1; ; power *= 10 {
		for _, size := range [...]int{power, 2 * power, 5 * power} {
			if span <= size*mostBlocks {
				return size
			}
		}
	}
}

// BlockStart returns the first number of the block that holds number, where the first block begins at lowest.
func BlockStart(number, lowest, size int) int { return number - (number-lowest)%size }
