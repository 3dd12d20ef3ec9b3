programs = ['area', 'proof', 'deviations']
