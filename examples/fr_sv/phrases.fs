@E utf-8
@P form
@O form
@V form
@P lemma
@P afun
@L afun|AuxS|AuxK|AuxP|Pred|Sb|Obj|Atr|Adv
@N ord
@K nospace

[#1,#,AuxS,ord=0]([dorment,dormir,Pred,ord=3]([chevaux,cheval,Sb,ord=2]([Les,le,Atr,ord=1]),[dans,dans,AuxP,ord=4]([prairie,prairie,Adv,ord=6,nospace=1]([la,le,Atr,ord=5]))),[.,.,AuxK,ord=7])
[#2,#,AuxS,ord=0]([habitent,habiter,Pred,ord=2]([Ils,il,Sb,ord=1],[maison,maison,Obj,ord=5]([une,un,Atr,ord=3],[petite,petit,Atr,ord=4],[sur,sur,AuxP,ord=6]([île,île,Atr,ord=8,nospace=1]([l’,le,Atr,ord=7,nospace=1])))),[.,.,AuxK,ord=9])
[#3,#,AuxS,ord=0]([lit,lire,Pred,ord=3]([enfant,enfant,Sb,ord=2]([L’,le,Atr,ord=1,nospace=1]),[livre,livre,Obj,ord=5,nospace=1]([un,un,Atr,ord=4])),[.,.,AuxK,ord=6])
