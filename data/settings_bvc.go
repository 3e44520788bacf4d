package data

// BVCSettings is the [bvc] table.
type BVCSettings struct{}

func defaultBVC() BVCSettings { return BVCSettings{} }

func (s BVCSettings) validate(_ checker) {}
