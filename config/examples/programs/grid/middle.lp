\ Buses 3 and 4. Tie lines run from 3 to 2 and from 4 to 5.
Minimize
 cost: 25 gas + [ 0.1 gas^2 ] / 2
Subject To
 bus_3: gas + 1000 angle_2 - 2000 angle_3 + 1000 angle_4 = 50
 bus_4: 1000 angle_3 - 2000 angle_4 + 1000 angle_5 = 70
Bounds
 gas <= 150
 angle_2 free
 angle_3 free
 angle_4 free
 angle_5 free
End
