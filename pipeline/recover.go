package pipeline

func (p *plan) addRecover() error { return nil }
