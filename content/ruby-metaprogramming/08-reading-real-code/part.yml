title: Reading real code
