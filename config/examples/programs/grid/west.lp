\ Buses 1 and 2, with the cheapest generator. Tie lines run from 2 to 3 and from 1 to 6.
\ A line carries 1000 MW for each radian between its ends.
Minimize
 cost: 10 hydro + [ 0.04 hydro^2 ] / 2
Subject To
 bus_1: hydro - 2000 angle_1 + 1000 angle_2 + 1000 angle_6 = 20
 bus_2: 1000 angle_1 - 2000 angle_2 + 1000 angle_3 = 40
 line_1_6: 1000 angle_1 - 1000 angle_6 <= 80
Bounds
 hydro <= 300
 angle_1 = 0
 angle_2 free
 angle_3 free
 angle_6 free
End
