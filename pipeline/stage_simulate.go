package pipeline

func (p *plan) addSimulate() error { return nil }
