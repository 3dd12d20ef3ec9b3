programs = ['omissions']
helpers = files('hosts.c')
