package data

// GeoSettings is the [geo] table.
type GeoSettings struct{}

func defaultGeo() GeoSettings { return GeoSettings{} }

func (s GeoSettings) validate(_ checker) {}
