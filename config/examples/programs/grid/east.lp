\ Buses 5 and 6, with the dearest generator. Tie lines run from 5 to 4 and from 6 to 1.
Minimize
 cost: 30 diesel + [ 0.2 diesel^2 ] / 2
Subject To
 bus_5: diesel + 1000 angle_4 - 2000 angle_5 + 1000 angle_6 = 60
 bus_6: 1000 angle_1 + 1000 angle_5 - 2000 angle_6 = 90
Bounds
 diesel <= 120
 angle_1 free
 angle_4 free
 angle_5 free
 angle_6 free
End
