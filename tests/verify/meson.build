programs = ['area', 'filters', 'proof', 'deviations']
