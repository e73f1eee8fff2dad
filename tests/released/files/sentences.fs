@E utf-8
@P form
@O form
@V form
@P lemma
@N ord

[#1,#,ord=0]([Korat,kora,ord=1],[mesi,mesi,ord=2])
