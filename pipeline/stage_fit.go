package pipeline

func (p *plan) addFit() error { return nil }
