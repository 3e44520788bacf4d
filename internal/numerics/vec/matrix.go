package vec

// Matrix is a view of values that run row by row, Stride apart.
type Matrix struct {
	Rows, Columns, Stride int
	Values                []float64
}

// Tile is the size whose multiples MulAdd handles fastest.
const Tile = 16

// Padded rounds a size up to a multiple of Tile.
func Padded(size int) int { return (size + Tile - 1) / Tile * Tile }

// NewMatrix returns a matrix of zeros.
func NewMatrix(rows, columns int) Matrix {
	return Matrix{rows, columns, columns, make([]float64, rows*columns)}
}

// Row returns row r, sharing its values.
func (m Matrix) Row(r int) []float64 { return m.Values[r*m.Stride:][:m.Columns] }

// View returns the block of a given size that starts at (row, column), sharing its values.
func (m Matrix) View(row, column, rows, columns int) Matrix {
	if row+rows > m.Rows || column+columns > m.Columns {
		panic("vec: view outside the matrix")
	}
	if rows == 0 || columns == 0 {
		return Matrix{Rows: rows, Columns: columns}
	}
	return Matrix{rows, columns, m.Stride, m.Values[row*m.Stride+column:]}
}

// Transposed returns a transposed copy.
func (m Matrix) Transposed() Matrix {
	t := NewMatrix(m.Columns, m.Rows)
	t.SetTransposed(m)
	return t
}

// SetTransposed overwrites m with the transpose of source.
func (m Matrix) SetTransposed(source Matrix) {
	mustMatch(m.Rows, source.Columns)
	mustMatch(m.Columns, source.Rows)
	for r := range source.Rows {
		for c, value := range source.Row(r) {
			m.Values[c*m.Stride+r] = value
		}
	}
}

// Mul sets c to a·b. c must not overlap a or b.
func Mul(c, a, b Matrix) {
	for r := range c.Rows {
		clear(c.Row(r))
	}
	MulAdd(c, a, b)
}

// MulAdd sets c to c + a·b. c must not overlap a or b. Each element adds its
// terms in order, so splitting c into blocks never changes the result.
func MulAdd(c, a, b Matrix) { best.mulAdd(c, a, b) }

func (set instructions) mulAdd(c, a, b Matrix) {
	mustMatch(c.Rows, a.Rows)
	mustMatch(c.Columns, b.Columns)
	mustMatch(a.Columns, b.Rows)
	if c.Rows == 0 || c.Columns == 0 || b.Rows == 0 {
		return
	}
	// The assembly checks no bounds, so touch each last row here.
	_, _, _ = c.Row(c.Rows-1), a.Row(a.Rows-1), b.Row(b.Rows-1)
	rows, columns := set.mulAddTiles(c, a, b)
	for r := range c.Rows {
		from := 0
		if r < rows {
			from = columns
		}
		if from == c.Columns {
			continue
		}
		for k, factor := range a.Row(r) {
			set.blend(c.Row(r)[from:], 1, factor, b.Row(k)[from:])
		}
	}
}
