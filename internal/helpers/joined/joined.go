// Package joined takes apart what errors.Join put together.
package joined

// Errors returns the single errors that err joins, at any depth.
func Errors(err error) []error {
	if err == nil {
		return nil
	}
	several, isJoined := err.(interface{ Unwrap() []error })
	if !isJoined {
		return []error{err}
	}
	var all []error
	for _, each := range several.Unwrap() {
		all = append(all, Errors(each)...)
	}
	return all
}
