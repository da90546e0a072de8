title: From an empty file
