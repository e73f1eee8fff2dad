#NAME "Velani-English"
#INDEX_LANGUAGE "Velani"
#CONTENTS_LANGUAGE "English"

talu
taloo
	\[[t]ˈtaːlu[/t]\] {{check the vowel}}
	[m1]1. [p]n[/p][/m]
	[m2]1) [trn]river, stream[/trn][/m]
	[m3][*][ex]T[']a[/']lu moka. — The river is deep.[/ex][/*][/m]
	[m1]2. [p]v[/p][/m]
	[m2]1) [trn]to flow [com](of water)[/com][/trn], see <<sepi>>[/m]
	@ ~ moka
	[m1][trn]pool[/trn][/m]
	@

sepi(n)
	[m1][trn]rain[/trn]

ora
	[b]I[/b]
	[m1][trn]eye[/trn][/m]
	[b]II[/b]
	[m1][trn]hour[/trn][/m]
